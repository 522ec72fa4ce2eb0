import Type, { type Static, type TProperties, type TSchema } from 'typebox';
import { LIMITS } from '../limits.ts';
import { AnyObject, Closed, Flag, FormatObject, MapOf, OneOfStrings, Text } from './builders.ts';
import { Extraction, extractorProperties, modelChoiceProperties, Prompt, Usage } from './extraction.ts';
import { chunkingProperties } from './structure-formats.ts';

export const DEFAULT_EMBED_BATCH = 64;
export const DEFAULT_SHORTLIST = 5;
export const DEFAULT_JOIN_PAIRS = 10_000;
export const DEFAULT_CLUSTER_ROUNDS = 100;

const Count = (maximum: number, description: string, fallback?: number) =>
  Type.Optional(Type.Integer({ minimum: 1, maximum, description, ...(fallback && { default: fallback }) }));
const Field = (description: string) => Type.String({ minLength: 1, maxLength: LIMITS.promptLength, description });
const Template = (description: string) =>
  Type.String({ minLength: 1, maxLength: LIMITS.promptLength, pattern: '\\S', description });

const input = Type.Optional(Field('The column to read. By default the first of `content`, `markdown` and `text`.'));

const Examples = <Input extends TSchema>(given: Input) =>
  Type.Optional(
    Type.Array(Closed({ input: given, output: Type.Unknown({ description: 'The right answer.' }) }), {
      maxItems: LIMITS.enrichExamples,
      description: 'Worked examples, shown to the model.',
    }),
  );
const TextOrFields = Type.Union([Type.String(), AnyObject()], { description: "A text, or the template's fields." });

const { temperature, maxOutputTokens, schema, selectors, strategy, systemPrompt } = extractorProperties;
const askingProperties = { ...modelChoiceProperties, temperature, maxOutputTokens };

const embeddingProperties = {
  model: Text('An alias, or a model of the default server, instead of `SHEAF_EMBEDDING_MODEL`.'),
  dimensions: Count(LIMITS.embeddingDimensions, 'For a model that can shorten its vectors.'),
  batchSize: Count(LIMITS.embeddingBatch, 'Texts in one call.', DEFAULT_EMBED_BATCH),
  modelTimeout: modelChoiceProperties.modelTimeout,
};

const Step = <Name extends string, Options extends TProperties>(name: Name, options: Options) =>
  FormatObject(name, {
    as: Type.String({ minLength: 1, maxLength: LIMITS.columnNameLength, description: 'The name of the new column.' }),
    default: Type.Optional(Type.Unknown({ description: 'What a failed row gets, instead of null.' })),
    ...options,
  });

const LabelName = Type.String({ minLength: 1, maxLength: LIMITS.columnNameLength, pattern: '\\S' });

export const COMPARISONS = ['eq', 'ne', 'gt', 'gte', 'lt', 'lte', 'in', 'contains', 'startsWith', 'exists'] as const;
export const Comparison = Closed({
  column: Field('A column, or a path into one, such as `product.price`.'),
  op: OneOfStrings(COMPARISONS),
  value: Type.Optional(Type.Unknown()),
});
export type Comparison = Static<typeof Comparison>;

const steps = [
  Step('extract', {
    input,
    inputFormat: Type.Optional(OneOfStrings(['markdown', 'html'], { default: 'markdown' })),
    schema,
    prompt: extractorProperties.prompt,
    selectors,
    strategy,
    systemPrompt,
    requireEvidence: Flag("Drop a model's values that the text shows no source for.", true),
    examples: Examples(Type.String()),
    ...askingProperties,
  }),
  Step('classify', {
    input,
    labels: Type.Array(Type.Union([LabelName, Closed({ name: LabelName, description: Prompt('When it applies.') })]), {
      minItems: 2,
      maxItems: LIMITS.enrichLabels,
    }),
    multiple: Flag('Give a list of every label that applies.', false),
    prompt: Prompt('More instructions for the model.'),
    examples: Examples(Type.String()),
    ...askingProperties,
  }),
  Step('map', {
    template: Template("A prompt, in which `{{column}}` stands for a row's value."),
    schema: Type.Optional(AnyObject({ description: 'JSON Schema of the answer. Without it, the answer is text.' })),
    examples: Examples(TextOrFields),
    ...askingProperties,
  }),
  Step('filter', {
    where: Type.Optional(Comparison),
    predicate: Type.Optional(Template('A statement about `input`, or one with `{{column}}` in it.')),
    input,
    examples: Examples(TextOrFields),
    ...askingProperties,
  }),
  Step('embed', { input, ...embeddingProperties }),
  Step('cluster', {
    input: Type.Optional(Field('A column of vectors. By default the latest that was embedded.')),
    k: Type.Integer({ minimum: 1, maximum: LIMITS.clusters, description: 'How many clusters, at most.' }),
    seed: Type.Optional(Type.Integer({ minimum: 0, maximum: 2 ** 32 - 1, default: 0 })),
    maxIterations: Count(LIMITS.clusterRounds, 'Rounds, unless it settles sooner.', DEFAULT_CLUSTER_ROUNDS),
  }),
  Step('join', {
    right: Type.Array(AnyObject(), { minItems: 1, maxItems: LIMITS.joinRows, description: 'The second set of rows.' }),
    predicate: Template('A statement with `{{left.column}}` and `{{right.column}}` in it.'),
    shortlist: Type.Optional(
      Closed(
        {
          left: Field('The text column of the rows to embed.'),
          right: Field('The text column of `right` to embed.'),
          top: Count(LIMITS.joinRows, 'Candidates for each row.', DEFAULT_SHORTLIST),
          minSimilarity: Type.Optional(Type.Number({ minimum: -1, maximum: 1 })),
          ...embeddingProperties,
        },
        { description: 'Ask only about the right rows that are nearest by embedding.' },
      ),
    ),
    maxPairs: Count(LIMITS.joinPairs, 'A join that could ask about more pairs is refused.', DEFAULT_JOIN_PAIRS),
    examples: Examples(Closed({ left: AnyObject(), right: AnyObject() })),
    ...askingProperties,
  }),
] as const;

export type EnrichStep = Static<(typeof steps)[number]>;
export type EnrichStepOf<Kind extends EnrichStep['type']> = Extract<EnrichStep, { type: Kind }>;
/** A step that reads one row and makes one call for it. */
export type RowStep = EnrichStepOf<'extract' | 'classify' | 'map' | 'filter'>;
export type EmbeddingChoice = Pick<EnrichStepOf<'embed'>, keyof typeof embeddingProperties>;

export const EnrichSteps = Type.Array(Type.Unsafe<EnrichStep>({ anyOf: steps }), {
  minItems: 1,
  maxItems: LIMITS.enrichSteps,
  description: 'Each adds a column.',
});

export const Column = Type.Object({
  name: Type.String(),
  schema: AnyObject({ description: 'JSON Schema of its values. Any of them may also be null.' }),
  embedding: Type.Optional(Type.Object({ model: Type.String(), dimensions: Type.Optional(Type.Integer()) })),
});
export type Column = Static<typeof Column>;

const CellError = Type.Object({ code: Type.String(), message: Type.String() });
export type CellError = Static<typeof CellError>;

export const EnrichedRow = Type.Object({
  index: Type.Integer(),
  values: AnyObject(),
  errors: Type.Optional(MapOf(CellError, { description: 'Why a column is null, or has its default.' })),
  evidence: Type.Optional(MapOf(Extraction.properties.evidence, { description: 'For each extracted column.' })),
  kept: Type.Boolean({ description: 'False when a filter dropped the row. Its later columns are null.' }),
});
export type EnrichedRow = Static<typeof EnrichedRow>;

export const enrichFormatProperties = {
  steps: EnrichSteps,
  per: Type.Optional(OneOfStrings(['page', 'chunk'], { default: 'page' })),
  chunking: Type.Optional(Closed(chunkingProperties, { description: 'The options of the `chunks` format.' })),
};

export const Enrichment = Type.Object({
  per: OneOfStrings(['page', 'chunk'], { description: 'What a row stands for.' }),
  columns: Type.Array(Column, { description: 'The added ones.' }),
  rows: Type.Array(EnrichedRow, { description: 'One for the page, or one for each chunk.' }),
  usage: Usage,
});
export type Enrichment = Static<typeof Enrichment>;
