import { isRecord, type JsonOptions, SheafError } from '@sheaf/contract';
import type { Page } from '@sheaf/page';
import { compileChecks, conclude } from './conclude.ts';
import { screenLearned } from './learn/drift/screen.ts';
import { templateOf } from './learn/template.ts';
import { isComplete, withoutFaults } from './model/remainder.ts';
import { requestFor } from './model/request.ts';
import { compileSchema } from './schema/compile.ts';
import { planOf } from './selectors/plan.ts';
import { readSelectors } from './selectors/read.ts';
import { readPageSources } from './sources/index.ts';
import type { Draft, Findings, PageContext } from './types.ts';
import { childOf } from './values.ts';

function prepare({ schema, selectors = {}, prompt, strategy, checks }: JsonOptions) {
  const compiled = compileSchema(schema);
  if (checks) compileChecks(checks);
  const plan = Object.keys(selectors).length ? planOf(selectors, compiled.shape) : undefined;
  if (!plan && !schema && (!prompt?.trim() || strategy === 'page')) {
    const needs = strategy === 'page' ? '`selectors` or a `schema`' : 'a `schema`, `selectors` or a `prompt`';
    throw new SheafError('BAD_REQUEST', `The json format has nothing to extract. Give it ${needs}.`);
  }
  return { compiled, plan };
}

/** Throws for options that no page could satisfy, so that nothing is fetched for them. */
export function checkExtraction(options: JsonOptions): void {
  prepare(options);
}

const joined = (selected: Findings, stated: Findings): Findings => ({
  value:
    isRecord(selected.value) && isRecord(stated.value)
      ? { ...selected.value, ...stated.value }
      : (selected.value ?? stated.value),
  evidence: { ...selected.evidence, ...stated.evidence },
  warnings: [...selected.warnings, ...stated.warnings],
});

/** Takes what the page gives by itself, and frames a question for a model if something is left. */
export function extractFromPage(page: Page, options: JsonOptions, given: PageContext): Draft {
  const { schema, prompt, selectors = {}, checks, strategy = 'auto' } = options;
  const context = { ...given, ...(checks && { checks }) };
  const { compiled, plan } = prepare(options);
  const { findings: selected, screening } =
    plan && strategy !== 'model'
      ? screenLearned(readSelectors(plan, page, context), page, options, compiled)
      : { findings: { value: undefined, evidence: {}, warnings: [] }, screening: undefined };
  // A prompt can change what a field means, and only a model can follow it.
  const leavesToModel = strategy === 'model' || (strategy === 'auto' && context.hasModel && Boolean(prompt?.trim()));
  const skipped = [...Object.keys(selectors), ...(context.leftToModel ?? [])];
  const found: Findings = leavesToModel
    ? selected
    : joined(selected, readPageSources(page, compiled, context, skipped));
  const note = (message: string) => found.warnings.push({ path: '', message });
  if (plan && strategy === 'model') note('The selectors were not used, because the strategy is `model`.');

  if (compiled.shape.isAnything && Object.keys(schema ?? {}).length) {
    note('The schema allows any value. Fields belong under {"type": "object", "properties": {…}}.');
  }

  const result = () => conclude(found, compiled, context, 'selector');
  if (strategy === 'page' || !context.hasModel) {
    const why =
      strategy === 'page' ? 'the strategy is `page`' : 'no model is set up (see OPENAI_API_KEY and SHEAF_MODEL)';
    if (prompt) note(`The prompt was not used, because ${why}.`);
    if (!plan && found.value === undefined)
      note(`The page states none of the fields, there are no selectors, and ${why}.`);
    return { result: result(), needsModel: false, screening };
  }

  const own = result();
  const kept = withoutFaults(found.value, own.extraction.errors);
  const isOpenEnded = Boolean(prompt) && compiled.shape.isAnything;
  const mayLearn = (screening || options.learn) && strategy === 'auto' && page.mediaType === 'text/html';
  const learning = { screening, template: mayLearn ? templateOf(page) : undefined };
  const object = screening && compiled.shape.as('object');
  const isWhole = object
    ? object.names.every(
        (name) => screening.vouched.includes(name) || isComplete(object.property(name), childOf(kept, name)),
      )
    : isComplete(compiled.shape, kept);
  if (own.extraction.ok && !isOpenEnded && isWhole) {
    if (prompt && !screening)
      note('The prompt was not used, because the selectors gave every field. Strategy `model` always asks.');
    return { result: own, needsModel: false, ...learning };
  }
  const brief = { schema, context, settled: { ...found, value: kept } };
  const question = { request: requestFor(options, compiled.shape, brief), brief };
  return { result: own, needsModel: true, question, ...learning };
}
