import { setTimeout as sleep } from 'node:timers/promises';
import { isRecord } from '@sheaf/contract';
import type { Redis } from 'ioredis';
import { type Figure, inLanes, type Section } from '../support/measure.ts';
import { commandsDuring, growthDuring, memoryOfKeys, withRedis } from '../support/redis.ts';
import { type Service, withCommand, withService } from '../support/service.ts';
import { newsPages, treeSite, withSite } from '../support/site.ts';

// So slow a site, so short a page and so few at once that the cores are not what bounds four workers.
const SHORT_PAGE = Buffer.from(`<h1>Harvest</h1>${'<p>The grain goes to the mill by the river road.</p>'.repeat(20)}`);
const SITE_DELAY_MS = 400;
const PAGES_AT_ONCE = 8;
const FLEETS = [1, 2, 4];
// A wave is as many pages as all workers take at once. The first ones let a crawl spread out.
const WAVES = 12;
const TIMED_WAVES = 7;
const COSTED_PAGES = 600;
const LOGGED_PAGES = 200;
const STATUS_PAUSE_MS = 250;
const ENV = { SHEAF_CONCURRENCY: String(PAGES_AT_ONCE), SHEAF_HOST_CONCURRENCY: '64' };

type Work = (api: Service, origin: string, pages: number) => Promise<void>;

const scrapes: Work = (api, origin, pages) => {
  const urls = Array.from({ length: pages }, (_, page) => `${origin}/page/${page}`);
  const callers = 2 * PAGES_AT_ONCE * Math.max(...FLEETS);
  return inLanes(urls, callers, (url) => api.post('/v2/scrape', { url, render: 'never' }));
};

const crawl: Work = async (api, origin, pages) => {
  const job = await api.post('/v2/crawl', { url: `${origin}/page/`, limit: pages, scrapeOptions: { render: 'never' } });
  let status: unknown;
  do {
    await sleep(STATUS_PAUSE_MS);
    status = await api.get(`/v2/crawl/${isRecord(job) && job.id}?skip=${pages}`);
  } while (isRecord(status) && status.status === 'scraping');
  if (!isRecord(status) || status.completed !== pages) throw new Error(`The crawl gave ${JSON.stringify(status)}`);
};

const KINDS = [
  { kind: 'Scrapes', work: scrapes, keeps: 'sheaf:record:*', oneSlot: '{jobs}' },
  { kind: 'Crawl', work: crawl, keeps: 'sheaf:bulk:*', oneSlot: '{bulk}' },
];
type Kind = (typeof KINDS)[number];

/** Pages a second, as the slow site sees them arrive. */
async function rateOf(api: Service, work: Work, workers: number): Promise<number> {
  const wave = workers * PAGES_AT_ONCE;
  const [answer, arrivals] = [treeSite(WAVES * wave, [SHORT_PAGE]), [] as number[]];
  await withSite(
    (request, response) => {
      if (request.url?.startsWith('/page/')) arrivals.push(performance.now());
      setTimeout(answer, SITE_DELAY_MS, request, response);
    },
    (origin) => work(api, origin, WAVES * wave),
  );
  const timed = TIMED_WAVES * wave;
  return (timed * 1000) / (Number(arrivals.at(-1)) - Number(arrivals.at(-1 - timed)));
}

/** What a page costs Redis, with a site that answers at once. */
async function costsOf(api: Service, redis: Redis, { kind, work, keeps, oneSlot }: Kind): Promise<Figure[]> {
  const bodies = newsPages();
  const run = (pages: number) => () => withSite(treeSite(pages, bodies), (origin) => work(api, origin, pages));
  const keptBefore = await memoryOfKeys(redis, keeps);
  const growth = await growthDuring(redis, run(COSTED_PAGES));
  const kept = (await memoryOfKeys(redis, keeps)) - keptBefore;
  const sent = await commandsDuring(redis, run(LOGGED_PAGES));
  const timeOf = (commands: typeof sent) => commands.reduce((sum, { microseconds }) => sum + microseconds, 0);
  const queueShare = timeOf(sent.filter(({ text }) => text.includes(oneSlot))) / timeOf(sent);
  const each = (name: string, total: number, unit: string) => ({ name, value: total / COSTED_PAGES, unit });
  return [
    { name: 'commands sent to Redis', value: sent.length / LOGGED_PAGES, unit: 'a page' },
    each('commands run, those in scripts too', growth('total_commands_processed'), 'a page'),
    each("Redis's processor time", (growth('used_cpu_user') + growth('used_cpu_sys')) * 1000, 'ms a page'),
    { name: "the queue's share of the time in commands", value: queueShare * 100, unit: '%' },
    each('sent to Redis', growth('total_net_input_bytes') / 1024, 'KB a page'),
    each('read from Redis', growth('total_net_output_bytes') / 1024, 'KB a page'),
    each('written to the append-only file', growth('aof_current_size') / 1024, 'KB a page'),
    each('memory kept, the cache aside', kept / 1024, 'KB a page'),
  ].map((figure) => ({ ...figure, name: `${kind}: ${figure.name}` }));
}

async function measure(api: Service, redis: Redis, env: Record<string, string>): Promise<Figure[]> {
  const figures: Figure[] = [];
  const alone = new Map<string, number>();
  async function measureFleet(workers: number): Promise<void> {
    // A new worker starts its threads at its first pages.
    await withSite(treeSite(1, [SHORT_PAGE]), (origin) => scrapes(api, origin, WAVES * PAGES_AT_ONCE * workers));
    for (const { kind, work } of KINDS) {
      const rate = await rateOf(api, work, workers);
      if (workers === 1) alone.set(kind, rate);
      const name = `${kind}, ${workers} ${workers === 1 ? 'worker' : 'workers'}`;
      figures.push({ name, value: rate, unit: 'pages/s' });
      const value = rate / Number(alone.get(kind));
      if (workers > 1) figures.push({ name: `${name} ÷ 1 worker`, value, unit: '×', atLeast: workers * 0.8 });
    }
  }
  const addWorker = (workers: number): Promise<void> =>
    withCommand('worker', env, async () => {
      if (FLEETS.includes(workers)) await measureFleet(workers);
      if (workers < Math.max(...FLEETS)) return addWorker(workers + 1);
      for (const kind of KINDS) figures.push(...(await costsOf(api, redis, kind)));
    });
  await addWorker(1);
  return figures;
}

/** One API and more and more workers, on one Redis. */
export const scale: Section = () =>
  withRedis((redis, url) => {
    const env = { ...ENV, REDIS_URL: url };
    return withService((api) => measure(api, redis, env), env, 'api');
  });
