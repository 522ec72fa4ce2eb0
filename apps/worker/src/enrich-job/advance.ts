import { checkSizes, formatsAskedBy, NO_HOST, type Row } from '@sheaf/contract';
import { cellNames, type RowOutcome } from '@sheaf/store';
import { clusterRows } from './cluster.ts';
import { embeddingSpans, type Span } from './embed.ts';
import { loadRows } from './load-rows.ts';
import { overBudget } from './meter.ts';
import { ROWS_AT_ONCE, type Run, range } from './run.ts';
import { type Stage, stagesOf } from './stages.ts';

/** The number of the job's rows, which are read in first if they have not been. */
async function totalOf({ services, job, steps, ending }: Run): Promise<number> {
  const { cells, enrichResults } = services.store;
  const [known] = await cells.read<number>(job, [cellNames.loaded]);
  if (known !== undefined) return known;
  const total = await loadRows(services, job, ending.signal);
  checkSizes(steps, total);
  await enrichResults.setTotal(job, total);
  await cells.save(job, [[cellNames.loaded, total]]);
  await cells.drop(job, cellNames.supplied);
  return total;
}

/** Does what a stage does to all rows at once, and gives the work that it has for lanes. */
async function openStage(run: Run, stage: Stage, total: number): Promise<Span[]> {
  const step = run.steps[stage.step];
  if (stage.kind === 'rows') {
    const mayAsk = run.steps.slice(stage.step, stage.until).some((one) => formatsAskedBy(one).length);
    const size = mayAsk ? 1 : ROWS_AT_ONCE;
    return range(0, Math.ceil(total / size)).map((at) => ({
      from: at * size,
      count: Math.min(size, total - at * size),
    }));
  }
  if (step?.type !== 'cluster') return embeddingSpans(run, stage, total);
  await clusterRows(run, step, stage.step, total);
  return [];
}

/** The work of the `conclude` row, which comes when a job has no other: opens the next stage, or ends the job. */
export async function advance(run: Run, first: number): Promise<RowOutcome> {
  const { store } = run.services;
  const total = await totalOf(run);
  for (const [at, stage] of stagesOf(run.steps).entries()) {
    const spans = at < first ? [] : await openStage(run, stage, total);
    // The keys keep a span from being taken in twice, should this lane die half-way.
    const found = spans.map(
      (span): Row => ({
        url: '',
        host: NO_HOST,
        task: 'enrich',
        key: `${at} ${span.from}`,
        span: { ...span, stage: at },
      }),
    );
    if (found.length) return { found, nextStage: at + 1 };
  }
  await store.enrichResults.flush(run.job);
  const { overBudget: part } = await store.enrichProgress(run.job);
  return { conclusion: { json: '', failure: part ? overBudget(part) : undefined } };
}
