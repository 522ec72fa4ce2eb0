import { setTimeout as sleep } from 'node:timers/promises';
import { isRecord } from '@sheaf/contract';
import { elapsedMs, type Figure, medianTimes, type Section } from '../support/measure.ts';
import { descendantsOf } from '../support/process-tree.ts';
import { type Service, withService } from '../support/service.ts';
import { withSite } from '../support/site.ts';

const PAGES = 10_000;
const SECTIONS = 5;
const REPEATS = 20;
const POLL_MS = 250;

/** Each gives the same count for every page, so a wrong answer cannot pass for speed. */
const QUERIES = [
  { table: 'pages', each: 1, sql: "SELECT count(*) AS n FROM pages WHERE markdown LIKE '%Part 5%'" },
  { table: 'links', each: SECTIONS, sql: 'SELECT sum(n) AS n FROM (SELECT count(*) AS n FROM links GROUP BY href)' },
];

function pageAt(page: number): string {
  const parts = Array.from({ length: SECTIONS }, (_, part) => {
    const words = Array.from({ length: 120 }, (_, word) => `word${(page * 31 + part * 17 + word * word) % 5000}`);
    return `<h2>Part ${part + 1}</h2><p>${words.join(' ')}. <a href="/${(page * 7 + part) % PAGES}">Related</a></p>`;
  });
  return `<title>Page ${page}</title><article><h1>Page ${page}</h1>${parts.join('')}</article>`;
}

async function finishedJob({ get, post }: Service, origin: string): Promise<string> {
  const urls = Array.from({ length: PAGES }, (_, page) => `${origin}/${page}`);
  const started = await post('/v2/batch/scrape', { urls, render: 'never', onlyMainContent: false });
  const path = `/v2/jobs/${isRecord(started) && started.id}`;
  while (JSON.stringify(await get(path)).includes('"status":"scraping"')) await sleep(POLL_MS);
  return path;
}

async function measure(service: Service, path: string): Promise<Figure[]> {
  const ask = async (sql: string, count: number) => {
    const answer = JSON.stringify(await service.post(`${path}/query`, { sql }));
    if (!answer.includes(`[{"n":${count}}]`)) throw new Error(`A wrong answer: ${answer}`);
  };
  // Timed apart, so that starting the process does not flatter the ratio.
  const start = await elapsedMs(() => ask('SELECT 1 AS n', 1));
  const figures: Figure[] = [{ name: 'Starting DuckDB', value: start, unit: 'ms' }];
  for (const { table, each, sql } of QUERIES) {
    const run = () => ask(sql, each * PAGES);
    const first = await elapsedMs(run);
    const again = (await medianTimes(REPEATS, { run }))('run');
    figures.push(
      { name: `First query of ${table}, ${PAGES} pages`, value: first, unit: 'ms' },
      { name: 'The same again', value: again, unit: 'ms' },
      { name: 'Again ÷ first', value: again / first, unit: '×', atMost: 0.1 },
    );
  }
  const engine = descendantsOf(service.pid).find(({ command }) => command.includes('sql.js'));
  return [...figures, { name: "DuckDB's process", value: Number(engine?.kilobytes) / 1024, unit: 'MB' }];
}

/** The first and later queries of a large job, through the whole service. */
export const query: Section = () =>
  withSite(
    (request, response) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end(pageAt(Number(request.url?.slice(1)))),
    (origin) => withService(async (service) => measure(service, await finishedJob(service, origin))),
  );
