import Type, { type Static } from 'typebox';
import { DEFAULT_SPOT_CHECK_RATE } from '../extractors/learning.ts';
import { LIMITS } from '../limits.ts';
import { AnyObject, Closed, CssSelector, Flag, MapOf, OneOfStrings, Text } from './builders.ts';
import { Learned } from './learned.ts';

export interface SelectorRule {
  selector?: string;
  attribute?: string;
  pattern?: string;
  label?: string;
  as?: 'text' | 'html' | 'markdown';
  fields?: Selectors;
}

export interface Selectors {
  [field: string]: string | SelectorRule;
}

const SelectorsRef = (description: string) => Type.Unsafe<Selectors>({ $ref: 'Selectors#', description });

/** It refers to itself, so validators and the OpenAPI document know it by its `$id`. */
export const SelectorsSchema = MapOf(
  Type.Union([
    CssSelector,
    Closed({
      selector: Type.Optional(CssSelector),
      attribute: Type.Optional(Type.String({ minLength: 1, description: 'Read this attribute instead of the text.' })),
      pattern: Type.Optional(
        Type.String({ maxLength: LIMITS.patternLength, description: 'Keep the first group, or the whole match.' }),
      ),
      label: Type.Optional(Type.String({ minLength: 1, description: 'Find the value beside this text.' })),
      as: Type.Optional(OneOfStrings(['text', 'html', 'markdown'])),
      fields: Type.Optional(SelectorsRef('Nested fields, relative to the match.')),
    }),
  ]),
  { $id: 'Selectors', maxProperties: LIMITS.selectors },
);

export const Prompt = (description: string) =>
  Type.Optional(Type.String({ maxLength: LIMITS.promptLength, description }));

/** For every format that asks a model. */
export const modelChoiceProperties = {
  model: Text('An alias from `SHEAF_MODELS`, or a model of the default server, instead of `SHEAF_MODEL`.'),
  fallbackModels: Type.Optional(
    Type.Array(Type.String({ minLength: 1 }), {
      maxItems: LIMITS.fallbackModels,
      description: 'Tried in turn if it fails.',
    }),
  ),
  modelTimeout: Type.Optional(
    Type.Integer({ minimum: 1, maximum: LIMITS.timeoutMs, default: 120_000, description: 'In milliseconds.' }),
  ),
};

/** What a `json` format and a saved extractor have in common. */
export const extractorProperties = {
  schema: Type.Optional(AnyObject({ description: 'JSON Schema, draft 7 or 2020-12.' })),
  prompt: Prompt('What to extract, in words. Needs a model.'),
  selectors: Type.Optional(SelectorsRef('For each field, a CSS selector or a rule.')),
  strategy: Type.Optional(
    OneOfStrings(['auto', 'page', 'model'], {
      default: 'auto',
      description: '`page` never calls a model, `model` always does, and `auto` asks one only for what is left.',
    }),
  ),
  systemPrompt: Prompt('More instructions for the model.'),
  temperature: Type.Optional(Type.Number({ minimum: 0, maximum: 2 })),
  maxOutputTokens: Type.Optional(Type.Integer({ minimum: 1 })),
  ...modelChoiceProperties,
  requireEvidence: Flag("Drop a model's values that the page shows no source for.", false),
  checks: Type.Optional(AnyObject({ description: 'A second JSON Schema, whose faults are warnings.' })),
  learn: Flag("In a batch or crawl, learn selectors from the model's first answers for each template.", false),
  spotCheckRate: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 1,
      default: DEFAULT_SPOT_CHECK_RATE,
      description: 'The share of pages on which the model checks learned selectors.',
    }),
  ),
  learned: Type.Optional(Learned),
};

export const jsonOptionProperties = {
  ...extractorProperties,
  extractor: Text("A saved extractor's name, or `auto` to pick one by URL pattern. Other keys given here win."),
  extractorVersion: Type.Optional(Type.Integer({ minimum: 1, description: 'Instead of its latest version.' })),
};

const JsonOptions = Closed(jsonOptionProperties);
export type JsonOptions = Static<typeof JsonOptions>;

const Problem = Type.Object({ path: Type.String({ description: 'A JSON pointer.' }), message: Type.String() });
export type Problem = Static<typeof Problem>;

const Evidence = Type.Object({
  method: OneOfStrings(['selector', 'structuredData', 'label', 'content', 'learned', 'model']),
  quote: Type.String(),
  selector: Text(),
  start: Type.Optional(Type.Integer({ description: 'Where `quote` starts in `markdown`.' })),
  end: Type.Optional(Type.Integer()),
  grounded: Type.Boolean({ description: 'False when the page shows no source for the value.' }),
});
export type Evidence = Static<typeof Evidence>;

export const Usage = Type.Object({
  modelCalls: Type.Integer(),
  inputTokens: Type.Integer(),
  cachedTokens: Type.Integer(),
  outputTokens: Type.Integer(),
  cost: Type.Number(),
  modelCallsSaved: Type.Optional(Type.Integer({ description: 'Pages that learned selectors answered with no model.' })),
});

export const Extraction = Type.Object({
  ok: Type.Boolean(),
  error: Type.Optional(
    Type.Object({
      code: OneOfStrings([
        'INVALID_JSON',
        'SCHEMA_MISMATCH',
        'NOT_ENOUGH_INFORMATION',
        'MODEL_TIMEOUT',
        'MODEL_REFUSED',
        'MODEL_UNAVAILABLE',
      ]),
      message: Type.String(),
    }),
  ),
  errors: Type.Array(Problem),
  warnings: Type.Array(Problem),
  partial: Type.Optional(Type.Unknown({ description: 'What was found, when it is not valid as a whole.' })),
  evidence: MapOf(Evidence, { description: 'For every leaf, by JSON pointer.' }),
  usage: Usage,
  sourceUrl: Type.String(),
  fetchedAt: Type.String(),
  language: Type.Union([Type.String(), Type.Null()]),
  extractor: Text(),
  extractorVersion: Type.Optional(Type.Integer()),
  schemaHash: Type.String(),
});
export type Extraction = Static<typeof Extraction>;
