import {
  addUsage,
  type Column,
  columnOfStep,
  type EnrichedRow,
  type Enrichment,
  type EnrichStep,
  type FormatOf,
  findFormat,
  LIMITS,
  modelSetUpOf,
  NO_USAGE,
  pinModels,
  planEnrichFormat,
} from '@sheaf/contract';
import { failedOutcome, recordOutcome, type StepOutcome } from '@sheaf/enrich';
import type { PageJob } from '../pipeline/complete-draft.ts';
import { ANSWER_RESERVE_MS } from '../pipeline/model-panel.ts';
import { embedStepOnRows, runStepOnRow } from './run-step.ts';

/** Quick on a long page, without one page taking a whole model server. */
const ROWS_AT_ONCE = 8;
/** Rows tend to fail alike, and each has its own reason in `errors`. */
const NOTES_IN_WARNING = 3;

const OUT_OF_TIME = failedOutcome('MODEL_TIMEOUT', "The page's time ran out. Raise timeout, or use POST /v2/enrich.");
const TOO_MANY = failedOutcome(
  'DOCUMENT_TOO_LARGE',
  `Only the first ${LIMITS.enrichChunks} chunks of a page are enriched. Raise maxTokens, or use POST /v2/enrich.`,
);

async function outcomesOf({ services, subject, attempt }: PageJob, step: EnrichStep, rows: EnrichedRow[]) {
  if (step.type === 'embed') return embedStepOnRows(services, step, rows, attempt);
  const outcomes: StepOutcome[] = [];
  if (step.type === 'cluster' || step.type === 'join') return outcomes;
  const waiting = rows.entries();
  const work = async () => {
    for (const [at, row] of waiting) {
      const isLate = Date.now() >= attempt.deadline - ANSWER_RESERVE_MS;
      outcomes[at] = isLate
        ? OUT_OF_TIME
        : await runStepOnRow(services, step, row, attempt, subject.options.storeInCache);
    }
  };
  await Promise.all(Array.from({ length: ROWS_AT_ONCE }, work));
  return outcomes;
}

function warningsOf({ as, type }: EnrichStep, outcomes: StepOutcome[]): string[] {
  const errors = outcomes.flatMap(({ error }) => error ?? []);
  const notes = [...new Set(outcomes.flatMap((outcome) => (!outcome.error && outcome.notes) || []))];
  const failed = errors[0] && `failed for ${errors.length} of ${outcomes.length} rows. ${errors[0].message}`;
  const said = notes.slice(0, NOTES_IN_WARNING).map((note) => `notes: ${note.replace(/\.?$/, '.')}`);
  return [...(failed ? [failed] : []), ...said].map((text) => `The ${type} step ${JSON.stringify(as)} ${text}`);
}

/** An embedding's column, with the length that its vectors turned out to have. */
function withDimensions(column: Column, rows: EnrichedRow[]): Column {
  const vector = rows.find(({ errors = {}, values }) => !Object.hasOwn(errors, column.name) && values[column.name])
    ?.values[column.name];
  if (!column.embedding || !Array.isArray(vector)) return column;
  return { ...column, embedding: { ...column.embedding, dimensions: vector.length } };
}

/** Makes the `enrich` format of one page. `json` is what its json format gave. */
export async function enrichPage(
  job: PageJob,
  format: FormatOf<'enrich'>,
  inputs: EnrichedRow['values'][],
  json: unknown,
): Promise<{ enrich: Enrichment; warnings: string[] }> {
  const { services, subject, attempt } = job;
  const steps = pinModels([modelSetUpOf(services.settings)], format.steps);
  // With no extractor for this address the json format is gone, and its column is null.
  const hasOwnJson = steps.some(({ as }) => as.toLowerCase() === 'json');
  const plan = planEnrichFormat(
    { ...format, steps },
    findFormat(subject.options, 'json') ?? (hasOwnJson ? undefined : {}),
  );
  let rows = inputs.map((values, index): EnrichedRow => ({ index, values: { ...values, json }, kept: true }));
  let usage = NO_USAGE;
  const warnings: string[] = [];
  attempt.stage = 'enriching the page';
  for (const step of plan.steps) {
    const kept = rows.filter((row) => row.kept);
    const within = kept.filter(({ index }) => index < LIMITS.enrichChunks);
    const made = await outcomesOf(job, step, within);
    const outcomes = new Map(kept.map((row, at) => [row, made[at] ?? TOO_MANY]));
    rows = rows.map((row) => recordOutcome(row, step, outcomes.get(row)));
    usage = made.reduce((sum, outcome) => addUsage(sum, outcome.usage), usage);
    warnings.push(...warningsOf(step, [...outcomes.values()]));
  }
  const added = (row: EnrichedRow) => Object.fromEntries(steps.map(({ as }) => [as, row.values[as]]));
  const columns = steps.map((step) => withDimensions(columnOfStep(step), rows));
  const { per = 'page' } = format;
  return { enrich: { per, columns, rows: rows.map((row) => ({ ...row, values: added(row) })), usage }, warnings };
}
