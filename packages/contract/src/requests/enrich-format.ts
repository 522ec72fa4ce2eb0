import { CHUNK_COLUMNS, pageColumns } from '../enrich/columns.ts';
import { planSteps, type StepPlan } from '../enrich/plan.ts';
import { planError } from '../enrich/scope.ts';
import { pinModels } from '../enrich/step-models.ts';
import { SheafError } from '../errors.ts';
import type { Format, FormatOf } from '../schemas/formats.ts';
import type { ModelSetUp } from './model-need.ts';

export const isEnrichFormat = (format: Format): format is FormatOf<'enrich'> => format.type === 'enrich';

/** Plans the format's steps over a page's columns or a chunk's. `json` is the json format beside it. */
export function planEnrichFormat(
  { steps, per }: FormatOf<'enrich'>,
  json?: Pick<FormatOf<'json'>, 'schema'>,
): StepPlan {
  const index = steps.findIndex(({ type }) => type === 'cluster' || type === 'join');
  if (index >= 0) {
    const reason = `${steps[index]?.type} works on a whole set of rows, and the enrich format sees one page.`;
    throw planError(['steps', index], `${reason} Send it to POST /v2/enrich.`);
  }
  return planSteps(steps, per === 'chunk' ? CHUNK_COLUMNS : pageColumns(json));
}

/** Refuses an `enrich` format that needs a model which none of these processes has. */
export function checkEnrichModels(setUps: ModelSetUp[], formats: Format[]): void {
  for (const { steps } of formats.filter(isEnrichFormat)) pinModels(setUps, steps);
}

/** Checks the `enrich` format, and adds the `chunks` that its rows stand for. */
export function withEnrichedChunks(formats: Format[]): Format[] {
  const enrich = formats.find(isEnrichFormat);
  if (!enrich) return formats;
  planEnrichFormat(
    enrich,
    formats.find((format) => format.type === 'json'),
  );
  const { per, chunking = {} } = enrich;
  if (per !== 'chunk') {
    if (!enrich.chunking) return formats;
    throw new SheafError('BAD_REQUEST', 'chunking has no effect on a whole page. Add per: "chunk", or leave it out.');
  }
  const chunks = formats.find((format) => format.type === 'chunks');
  if (!chunks) return [...formats, { type: 'chunks', ...chunking }];
  const given = new Map(Object.entries(chunks));
  if (Object.entries(chunking).every(([key, value]) => given.get(key) === value)) return formats;
  throw new SheafError(
    'BAD_REQUEST',
    'chunking differs from the options of the chunks format. Give them in one place.',
  );
}
