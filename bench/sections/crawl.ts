import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { isRecord } from '@sheaf/contract';
import { Redis } from 'ioredis';
import { elapsedMs, type Figure, inLanes, median, type Section } from '../support/measure.ts';
import { processTable } from '../support/process-tree.ts';
import { memoryOfKeys } from '../support/redis.ts';
import { type Service, withService } from '../support/service.ts';
import { newsPages, treeSite, withSite } from '../support/site.ts';

const PAGES = 10_000;
const EARLY_PAGES = 1000;
// The peer's rate is steady, and all 10,000 pages would take it many minutes.
const PEER_PAGES = 400;
const CONCURRENCY = 8;
const SINGLE_SCRAPES = 1200;
const PROBE_PAUSE_MS = 1000;
const PEER = fileURLToPath(new URL('../support/crawlee-peer.ts', import.meta.url));

function redisBytesOf({ folder }: Service, id: string): Promise<number> {
  const redis = new Redis(join(folder, '.sheaf/redis.sock'));
  return memoryOfKeys(redis, `*{${id}}*`).finally(() => redis.disconnect());
}

async function measure(service: Service, origin: string): Promise<{ rate: number; figures: Figure[] }> {
  const scrape = (page: number) => service.post('/v2/scrape', { url: `${origin}/page/${page}`, render: 'never' });
  const numbers = Array.from({ length: SINGLE_SCRAPES }, (_, page) => page);
  await inLanes(numbers, CONCURRENCY, scrape);
  const singleRate = (SINGLE_SCRAPES * 1000) / (await elapsedMs(() => inLanes(numbers, CONCURRENCY, scrape)));
  const idle: number[] = [];
  for (const page of numbers.slice(0, 100)) idle.push(await elapsedMs(() => scrape(page)));

  const started = performance.now();
  const job = await service.post('/v2/crawl', {
    url: `${origin}/page/`,
    limit: PAGES,
    scrapeOptions: { render: 'never' },
  });
  const id = String(isRecord(job) && job.id);
  const probes: { completed: number; statusMs: number; scrapeMs: number; megabytes: number }[] = [];
  for (let status: unknown; !isRecord(status) || status.status === 'scraping'; ) {
    await sleep(PROBE_PAUSE_MS);
    const statusMs = await elapsedMs(async () => {
      status = await service.get(`/v2/crawl/${id}?limit=10&skip=${Math.max(0, (probes.at(-1)?.completed ?? 0) - 10)}`);
    });
    const megabytes = (processTable().find(({ pid }) => pid === service.pid)?.kilobytes ?? Number.NaN) / 1024;
    const scrapeMs = await elapsedMs(() => scrape(probes.length));
    probes.push({ completed: Number(isRecord(status) && status.completed), statusMs, scrapeMs, megabytes });
  }
  const rate = (PAGES * 1000) / (performance.now() - started);
  if (probes.at(-1)?.completed !== PAGES) throw new Error(`The crawl gave ${probes.at(-1)?.completed} pages.`);

  const early = probes.filter(({ completed }) => completed < 2 * EARLY_PAGES);
  const late = probes.filter(({ completed }) => completed > PAGES - 2 * EARLY_PAGES && completed < PAGES);
  const growth = (field: 'statusMs' | 'megabytes') =>
    median(late.map((probe) => probe[field])) / median(early.map((probe) => probe[field]));
  const figures = [
    { name: `Crawl of ${PAGES} pages`, value: rate, unit: 'pages/s' },
    { name: 'Crawl ÷ single scrapes of the same pages', value: rate / singleRate, unit: '×', atLeast: 0.8 },
    { name: 'Memory, last 2,000 pages ÷ first 2,000', value: growth('megabytes'), unit: '×', atMost: 1.2 },
    { name: 'A status call, last 2,000 pages ÷ first 2,000', value: growth('statusMs'), unit: '×', atMost: 1.5 },
    {
      name: 'A single scrape during the crawl ÷ idle (medians)',
      value: median(probes.map(({ scrapeMs }) => scrapeMs)) / median(idle),
      unit: '×',
      atMost: 5,
    },
    { name: 'Redis memory of the job', value: (await redisBytesOf(service, id)) / PAGES, unit: 'B a page' },
  ];
  return { rate, figures };
}

/** A large crawl of a generated site. */
export const crawl: Section = () =>
  withSite(treeSite(PAGES, newsPages()), async (origin) => {
    const { rate, figures } = await withService((service) => measure(service, origin));
    const peerArguments = [...process.execArgv, PEER, `${origin}/page/`, String(PEER_PAGES), String(CONCURRENCY)];
    const peerRate = Number((await promisify(execFile)(process.execPath, peerArguments)).stdout);
    return [
      ...figures,
      { name: 'Crawl ÷ CheerioCrawler with Readability + turndown', value: rate / peerRate, unit: '×', atLeast: 2 },
    ];
  });
