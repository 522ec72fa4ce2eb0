import Type, { type Static } from 'typebox';
import { SheafError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { AnyObject, Closed, OneOfStrings, Text } from './builders.ts';
import { Column, EnrichedRow, EnrichSteps } from './enrich.ts';
import { Usage } from './extraction.ts';
import { clientProperties } from './scrape.ts';
import { chunkingProperties } from './structure-formats.ts';
import { WebhookInput } from './webhooks.ts';

const Count = (description: string) => Type.Integer({ description });

export const EnrichBudget = Closed(
  {
    cost: Type.Optional(Type.Number({ exclusiveMinimum: 0, description: "In the unit of the models' prices." })),
    tokens: Type.Optional(Type.Integer({ minimum: 1, description: 'Input and output together.' })),
    calls: Type.Optional(Type.Integer({ minimum: 1, description: 'Model calls. A batch of embeddings is one.' })),
  },
  {
    description: 'The most that an enrich job may spend, over all its retries. No call begins once a part is reached.',
  },
);
export type EnrichBudget = Static<typeof EnrichBudget>;

const EnrichSource = Closed(
  {
    jobId: Type.String({ minLength: 1, description: 'A job of yours that has ended.' }),
    unit: Type.Optional(
      OneOfStrings(['pages', 'chunks', 'records'], {
        description: 'What a row is. `records` for an enrich job, and otherwise `pages`, by default.',
      }),
    ),
    ...chunkingProperties,
  },
  { description: "Take the rows from an earlier job's results." },
);
export type EnrichSource = Static<typeof EnrichSource>;

export const tooManyRows = () =>
  new SheafError(
    'BAD_REQUEST',
    `from gives over ${LIMITS.enrichJobRows} rows. Enrich a smaller job, or use the enrich format while scraping.`,
  );

export const EnrichBody = Closed(
  {
    rows: Type.Optional(Type.Array(AnyObject(), { minItems: 1, maxItems: LIMITS.enrichJobRows })),
    from: Type.Optional(EnrichSource),
    steps: EnrichSteps,
    budget: Type.Optional(EnrichBudget),
    maxConcurrency: Type.Optional(
      Type.Integer({ minimum: 1, maximum: LIMITS.jobConcurrency, description: 'Model calls in flight at once.' }),
    ),
    webhook: Type.Optional(WebhookInput),
    ...clientProperties,
  },
  {
    examples: [
      {
        rows: [{ review: 'Broke after a week.' }],
        steps: [{ type: 'classify', as: 'mood', input: 'review', labels: ['happy', 'unhappy'] }],
      },
    ],
  },
);
export type EnrichBody = Static<typeof EnrichBody>;

const StepFindings = Type.Object({
  embedding: Type.Optional(
    Type.Object(
      { model: Type.String(), dimensions: Type.Integer() },
      { description: "Of an `embed` step, or of a join's shortlist." },
    ),
  ),
  clusters: Type.Optional(
    Type.Array(
      Type.Object({
        id: Count("The column's value. 0 is the largest cluster."),
        size: Count('Rows.'),
        centroid: Type.Array(Type.Number()),
      }),
      { description: 'Of a `cluster` step.' },
    ),
  ),
});
export type StepFindings = Static<typeof StepFindings>;

const StepProgress = Type.Object({
  type: Type.String(),
  as: Type.String(),
  done: Count('Rows that this step has been through, failed ones too.'),
  failed: Count('Finished rows with an error in this column.'),
  usage: Usage,
  ...StepFindings.properties,
});
export type StepProgress = Static<typeof StepProgress>;

const EnrichStatusFields = Type.Object({
  success: Type.Literal(true),
  status: OneOfStrings(['processing', 'completed', 'failed', 'cancelled']),
  total: Count('Rows in all. 0 until those of `from` have been read.'),
  completed: Count('Finished rows, failed and dropped ones too. `data` pages through them.'),
  failed: Count('Finished rows with an error in any column.'),
  dropped: Count('Finished rows that a filter dropped, and that have no error.'),
  failureRate: Type.Number({ description: '`failed` over `completed`, from 0 to 1.' }),
  usage: Usage,
  budget: EnrichBudget,
  columns: Type.Array(Column, { description: 'Those of the input, then those that the steps add.' }),
  steps: Type.Optional(Type.Array(StepProgress, { description: 'In running order. On the first page only.' })),
  expiresAt: Type.String(),
  warning: Text(),
  code: Text('Why the job failed, with `error`.'),
  error: Text(),
  next: Text('The address of the next page. Absent when there is nothing behind it.'),
});
export type EnrichStatusFields = Static<typeof EnrichStatusFields>;

export const EnrichStatusAnswer = Type.Object(
  { ...EnrichStatusFields.properties, data: Type.Array(EnrichedRow) },
  { description: 'The state of the job, and a page of its rows in input order.' },
);
