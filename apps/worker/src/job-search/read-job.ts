import type { Dataset, JobSearchHit } from '@sheaf/contract';
import type { Attempt, Services } from '../services.ts';
import { Ranking } from './ranking.ts';
import type { Scan } from './scan.ts';

// Some tens of milliseconds of a thread, so that scrapes get their turn between two batches.
const BATCH_BYTES = 2 * 1024 * 1024;
const BATCH_RESULTS = 2000;
const BATCHES_AT_ONCE = 2;

async function* batchesOf(dataset: Dataset) {
  let [batch, bytes] = [{ first: 0, results: [] as Buffer[] }, 0];
  for await (const json of dataset.each()) {
    bytes += json.length;
    if (batch.results.push(json) < BATCH_RESULTS && bytes < BATCH_BYTES) continue;
    yield batch;
    [batch, bytes] = [{ first: batch.first + batch.results.length, results: [] }, 0];
  }
  if (batch.results.length) yield batch;
}

/** Passes every result through the threads. Findings are added in the job's order, so a ranking can be repeated. */
export async function scanJob(
  { threads }: Services,
  dataset: Dataset,
  asked: Omit<Scan, 'results' | 'first'>,
  { signal }: Attempt,
): Promise<Ranking> {
  const ranking = new Ranking();
  const running = [];
  for await (const batch of batchesOf(dataset)) {
    const scan = threads.run('scanResults', { ...asked, ...batch }, signal);
    // Its failure is thrown when its turn comes.
    scan.catch(() => {});
    const oldest = running.push(scan) > BATCHES_AT_ONCE ? running.shift() : undefined;
    if (oldest) ranking.add(await oldest);
  }
  for (const scan of running) ranking.add(await scan);
  return ranking;
}

/** Reads the winners' text. A result with several of them is read once. */
export async function readHits(
  { threads }: Services,
  dataset: Dataset,
  winners: ReturnType<Ranking['ranked']>,
  hidden: string[],
  { signal }: Attempt,
): Promise<JobSearchHit[]> {
  const hits = new Map<unknown, JobSearchHit>();
  for (const result of new Set(winners.map((winner) => winner.result))) {
    const own = winners.filter((winner) => winner.result === result);
    const places = own.map(({ place }) => place);
    for await (const json of dataset.each(result, 1)) {
      const shown = await threads.run('showPassages', { json, result, places, hidden }, signal);
      for (const [at, winner] of own.entries()) {
        const [{ score, keywordScore, similarity }, passage] = [winner, shown[at]];
        if (passage) hits.set(winner, { score, keywordScore, similarity, ...passage });
      }
    }
  }
  return winners.flatMap((winner) => hits.get(winner) ?? []);
}
