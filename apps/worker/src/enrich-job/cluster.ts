import { type EnrichedRow, type EnrichStepOf, LIMITS, NO_USAGE, readField, SheafError } from '@sheaf/contract';
import { type Clustering, failedOutcome, type StepOutcome } from '@sheaf/enrich';
import { cellNames } from '@sheaf/store';
import { type Cell, cellOf } from './cells.ts';
import { eachFewRows, failedBy, type Run, timedThreads } from './run.ts';

type Step = EnrichStepOf<'cluster'>;

interface Point {
  index: number;
  vector?: Float32Array;
  /** Why the row has no cluster, should it get none. */
  fault: StepOutcome;
}

function pointOf({ index, values, errors = {} }: EnrichedRow, input: string): Point {
  const value = readField(values, input);
  if (value === null) {
    const fault = Object.hasOwn(errors, input)
      ? failedOutcome('INPUT_FAILED', `The step that makes ${input} failed.`)
      : failedOutcome('EMPTY_INPUT', `The row has nothing in ${input}.`);
    return { index, fault };
  }
  const fault = failedOutcome('WRONG_TYPE', `In this row, ${input} is not a vector like those of the other rows.`);
  const isVector = Array.isArray(value) && value.every(Number.isFinite);
  return { index, fault, vector: isVector ? Float32Array.from(value) : undefined };
}

/** Past the limit it keeps no more vectors, and only counts them. */
async function readPoints(run: Run, { input = '' }: Step, number: number, total: number) {
  const points: Point[] = [];
  let numbers = 0;
  for await (const rows of eachFewRows(run, total, number)) {
    for (const row of rows.filter(({ kept }) => kept)) {
      const point = pointOf(row, input);
      numbers += point.vector?.length ?? 0;
      points.push(numbers > LIMITS.clusterNumbers ? { ...point, vector: undefined } : point);
    }
  }
  return { points, numbers };
}

async function findClusters(run: Run, step: Step, points: Point[], numbers: number): Promise<Clustering> {
  if (numbers > LIMITS.clusterNumbers) {
    const cure = 'Embed with fewer dimensions, or filter the rows first.';
    throw new SheafError('BAD_REQUEST', `The vectors hold ${numbers} numbers, over ${LIMITS.clusterNumbers}. ${cure}`);
  }
  const input = { vectors: points.map(({ vector }) => vector), options: step };
  return timedThreads(run.services.threads, LIMITS.timeoutMs).run('kMeans', input, run.ending.signal);
}

/** Clusters all the rows that are kept. It calls no model, so a retry simply does it again, with the rows that it mended. */
export async function clusterRows(run: Run, step: Step, number: number, total: number): Promise<void> {
  const { cells, enrichResults } = run.services.store;
  const { points, numbers } = await readPoints(run, step, number, total);
  const found = await findClusters(run, step, points, numbers).catch((error: unknown) => failedBy(run, error));
  const made = points.map(({ index, fault }, at): [string, Cell] => {
    if (!('labels' in found)) return [cellNames.cell(number, index), cellOf(found, '', run.round)];
    const value = found.labels[at] ?? null;
    return [cellNames.cell(number, index), cellOf(value === null ? fault : { value, usage: NO_USAGE }, '', run.round)];
  });
  await cells.save(run.job, made);
  const { centroids = [], sizes = [] } = 'labels' in found ? found : {};
  const clusters = centroids.map((centroid, id) => ({ id, size: sizes[id] ?? 0, centroid }));
  await enrichResults.setFindings(run.job, number, { clusters });
}
