import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { EXPORT_FILES, isRecord } from '@sheaf/contract';
import { request } from 'undici';
import { elapsedMs, type Figure, medianTimes, type Section } from '../support/measure.ts';
import { repeat, seededRandom, wordsFrom } from '../support/pages.ts';
import { treeMegabytes } from '../support/process-tree.ts';
import { type Service, withService } from '../support/service.ts';
import { servePages, withSite } from '../support/site.ts';

// The smaller job must be large enough for the heap to reach its working size.
const [FEW, MANY] = [2500, 10_000];
const DIFFERENT_PAGES = 500;
// Reading the table of processes holds up the download, so it is not done often.
const SAMPLE_MS = 250;

/** About 10 KB of Markdown, in five sections. */
function article(seed: number): Buffer {
  const words = wordsFrom(seededRandom(seed));
  const section = () => `<h2>${words(3)}</h2>${repeat(4, () => `<p>${words(90)}.</p>`)}`;
  return Buffer.from(`<title>Report ${seed}</title><h1>Report ${seed}</h1>${repeat(5, section)}`);
}

async function runBatch(service: Service, origin: string, pages: number): Promise<string> {
  const urls = Array.from({ length: pages }, (_, page) => `${origin}/${page % DIFFERENT_PAGES}`);
  const job = await service.post('/v2/batch/scrape', { urls, render: 'never', onlyMainContent: false });
  const id = String(isRecord(job) && job.id);
  for (;;) {
    await sleep(SAMPLE_MS);
    const status = await service.get(`/v2/batch/scrape/${id}?limit=1`);
    if (!isRecord(status) || status.status === 'scraping') continue;
    if (status.completed === pages) return id;
    throw new Error(`The batch has only ${status.completed} pages.`);
  }
}

/** Runs `use` against a new process on the same Redis, so that no earlier work has grown its heap. */
async function withTwin<Result>({ folder }: Service, use: (twin: Service) => Promise<Result>): Promise<Result> {
  const relay = createServer((socket) =>
    pipeline(socket, connect(join(folder, '.sheaf/redis.sock')), socket, () => {}),
  );
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const address = relay.address();
  const REDIS_URL = `redis://127.0.0.1:${typeof address === 'object' && address?.port}`;
  return withService(use, { REDIS_URL }).finally(() => relay.close());
}

async function download({ url, pid }: Service, id: string, format: string) {
  let peakMb = 0;
  const sampler = setInterval(() => {
    peakMb = Math.max(peakMb, treeMegabytes(pid));
  }, SAMPLE_MS);
  const ms = await elapsedMs(async () => {
    const { statusCode, body } = await request(`${url}/v2/jobs/${id}/export?format=${format}`);
    if (statusCode !== 200) throw new Error(await body.text());
    await once(body.resume(), 'end');
  }).finally(() => clearInterval(sampler));
  return { ms, peakMb: Math.max(peakMb, treeMegabytes(pid)) };
}

async function measure(service: Service, origin: string): Promise<Figure[]> {
  const [few, many] = [await runBatch(service, origin, FEW), await runBatch(service, origin, MANY)];
  const figures: Figure[] = [];
  for (const format of Object.keys(EXPORT_FILES)) {
    const small = await withTwin(service, (twin) => download(twin, few, format));
    const large = await withTwin(service, (twin) => download(twin, many, format));
    figures.push(
      { name: `${format}: time for ${MANY} pages`, value: large.ms / 1000, unit: 's' },
      { name: `${format}: peak memory`, value: large.peakMb, unit: 'MB' },
      {
        name: `${format}: the same, against ${FEW} pages`,
        value: large.peakMb / small.peakMb,
        unit: 'times',
        atMost: 1.25,
      },
    );
  }
  const search = (query: string) => () => service.post(`/v2/jobs/${many}/search`, { query });
  const time = await medianTimes(3, { rare: search('417'), common: search('the mill of a village market') });
  return [
    ...figures,
    { name: `Search of ${MANY} pages, for a rare word`, value: time('rare') / 1000, unit: 's' },
    { name: 'The same, for six words that every chunk has', value: time('common') / 1000, unit: 's' },
  ];
}

/** Whether an export's memory grows with the job, and how long a search takes. */
export const exporting: Section = () =>
  withSite(servePages(Array.from({ length: DIFFERENT_PAGES }, (_, seed) => article(seed))), (origin) =>
    withService((service) => measure(service, origin)),
  );
