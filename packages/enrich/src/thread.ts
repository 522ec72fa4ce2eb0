import { type EnrichStep, planError, SheafError } from '@sheaf/contract';
import { adaptSchema, checkExtraction, compileSchema, type Draft, extractFromPage, wrapperKey } from '@sheaf/extract';
import { openDocument, selectContent, toMarkdown } from '@sheaf/page';
import { showExamples } from './asking/prompt.ts';
import type { AnswerForm, Drafting } from './types.ts';

const WHOLE_TEXT = {
  onlyMainContent: false,
  includeTags: [],
  excludeTags: [],
  blockAds: false,
  removeBase64Images: true,
};

export function answerForm(schema: Record<string, unknown>): AnswerForm {
  const { shape } = compileSchema(schema);
  return { json: adaptSchema(shape, undefined), wrapper: wrapperKey(shape) };
}

/** Reads a row's text as a page, and takes what it gives without a model. */
export async function draftRow({ step, text, url, hasModel }: Drafting): Promise<Draft> {
  const { inputFormat = 'markdown', examples = [] } = step;
  const page = await openDocument({
    body: Buffer.from(text),
    url,
    contentType: `text/${inputFormat}`,
    encoding: 'utf-8',
  });
  const markdown = inputFormat === 'html' ? toMarkdown(selectContent(page, WHOLE_TEXT)) : text;
  const { wrapper } = answerForm(step.schema ?? {});
  const shown = examples.map(({ input, output }) => ({
    input,
    reply: JSON.stringify(wrapper ? { [wrapper]: output } : output),
  }));
  const options = {
    ...step,
    // Like a prompt, examples can change what a field means, so the text's own labels must not settle it.
    prompt: step.prompt || (hasModel && shown.length ? 'Extract the data as the examples do.' : undefined),
    systemPrompt: [step.systemPrompt, showExamples(shown)].filter(Boolean).join('\n'),
  };
  return extractFromPage(page, options, { markdown, sourceUrl: url, fetchedAt: '', language: undefined, hasModel });
}

function inStep(index: number, check: () => void): void {
  try {
    check();
  } catch (error) {
    throw error instanceof SheafError ? new SheafError(error.code, `steps[${index}]: ${error.message}`, error) : error;
  }
}

/** Compiles the steps' schemas and patterns, and holds defaults and examples to them. */
export function checkSteps(steps: EnrichStep[]): void {
  for (const [index, step] of steps.entries()) {
    if (step.type !== 'extract' && step.type !== 'map') continue;
    inStep(index, () => (step.type === 'extract' ? checkExtraction(step) : compileSchema(step.schema)));
    const check = (value: unknown, ...place: (string | number)[]) => {
      const [fault] = value === undefined || value === null ? [] : compileSchema(step.schema).violations(value);
      if (!fault) return;
      const reason = fault.kind === 'missing' ? 'is required' : fault.message;
      throw planError(
        ['steps', index, ...place],
        `it does not fit the schema: ${fault.path || 'the value'} ${reason}.`,
      );
    };
    check(step.default, 'default');
    for (const [at, { output }] of (step.examples ?? []).entries()) check(output, 'examples', at, 'output');
  }
}
