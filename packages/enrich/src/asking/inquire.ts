import type { Model, ModelRequest } from '@sheaf/contract';
import { ask, consult, type ModelError, type Panel } from '@sheaf/extract/model';
import { failedOutcome } from '../rows.ts';
import type { StepOutcome } from '../types.ts';
import { exampleInput, type FieldReader, fitsWhenFilled, promptOf, showExamples } from './prompt.ts';

/** `repair` is what to tell the model, when another try could mend its answer. */
export type Reading = { value: unknown } | { error: ModelError; repair?: string };

export interface Question {
  rules: (string | undefined)[];
  template: string;
  read: FieldReader;
  examples: { read: FieldReader; reply: string }[];
  json?: ModelRequest['json'];
  /** Whatever else decides if an answer is right. */
  criteria?: unknown;
  judge(answer: string): Reading | Promise<Reading>;
}

interface Tuning {
  temperature?: number;
  maxOutputTokens?: number;
  modelTimeout?: number;
}

const TOO_LONG = 'The row is too long for the model. Enrich chunks instead, or use a larger model.';

/** Puts one question about one row to the panel, with its repair round, its fallbacks and its cache. */
export async function inquire(panel: Panel, tuning: Tuning, question: Question): Promise<StepOutcome> {
  const { rules, template, json, criteria, judge } = question;
  if (![question, ...question.examples].every(({ read }) => fitsWhenFilled(template, read))) {
    return failedOutcome('DOCUMENT_TOO_LARGE', TOO_LONG);
  }
  const options = {
    json,
    temperature: tuning.temperature,
    maxOutputTokens: tuning.maxOutputTokens,
    timeoutMs: tuning.modelTimeout,
  };
  const { text, guard } = promptOf(template, question.read);
  const system = [
    ...rules,
    // Servers without structured outputs see the schema only here.
    json?.schema && `Reply with one JSON object that fits this JSON Schema:\n${JSON.stringify(json.schema)}`,
    showExamples(question.examples.map(({ read, reply }) => ({ input: exampleInput(template, read), reply }))),
    guard,
  ]
    .filter(Boolean)
    .join('\n');
  const messages: ModelRequest['messages'] = [
    { role: 'system', content: system },
    { role: 'user', content: text },
  ];

  async function gather(model: Model) {
    const outcome = await ask(model, { ...options, messages }, async (answer) => {
      const reading = await judge(answer);
      return 'error' in reading ? reading.repair : undefined;
    });
    if ('answer' in outcome) return { answers: [outcome.answer] };
    const { error, overflow } = outcome;
    return { error: overflow ? { ...error, message: `${TOO_LONG} ${error.message}` } : error };
  }

  const { value, error, usage, notes } = await consult<unknown>(panel, {
    framing: { ...options, system, task: '', sourceUrl: '' },
    markdown: text,
    criteria,
    gather,
    judge: async ([answer = '']) => judge(answer),
  });
  return { value: value ?? null, ...(error && { error }), ...(notes.length > 0 && { notes }), usage };
}
