import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { runJob } from './support/bulk.ts';
import { eventually, finalStatus } from './support/eventually.ts';
import { gate } from './support/gate.ts';
import { descendantsOf, isAlive } from './support/processes.ts';
import { useService } from './support/service.ts';

const product = (name, price) => `<title>${name}</title><h1>${name}</h1><p class="price">${price}</p>
  <p><time>2025-01-3${price % 2}</time> <a href="/shop">Back to the shop</a></p>`;
const held = gate();
const { sheaf, site } = useService(
  {
    '/tea': product('Tea', 3),
    '/pot': product('Pot', 40),
    '/held': held.route,
    '/loop': (_, response) => response.writeHead(302, { location: '/loop' }).end(),
  },
  { SHEAF_API_KEYS: 'first-key,second-key', SHEAF_QUERY_MB: '64' },
);
const client = () => sheaf.withKey('first-key');
const other = () => sheaf.withKey('second-key');
const query = async (id, body, caller = client()) => (await caller.post(`/v2/jobs/${id}/query`, body)).body;
const rows = async (id, sql) => {
  const answer = await query(id, { sql });
  return answer.data?.rows ?? answer;
};
const sqlProcesses = () => descendantsOf(sheaf.child.pid).filter(({ command }) => command.includes('sql.js'));
/** Only Linux says which libraries a process has loaded. */
const hasDuckDb = (pid) => existsSync('/proc') && readFileSync(`/proc/${pid}/maps`, 'utf8').includes('duckdb');

const properties = { name: { type: 'string' }, price: { type: 'number' }, day: { type: 'string', format: 'date' } };
const json = {
  type: 'json',
  schema: { type: 'object', properties },
  selectors: { name: 'h1', price: '.price', day: 'time' },
};

let job = '';
beforeAll(async () => {
  const urls = ['/tea', '/pot', '/loop'].map(site.url);
  const request = { urls, render: 'never', onlyMainContent: false, formats: ['markdown', json] };
  job = (await runJob(client(), '/v2/batch/scrape', request)).id;
});

it('loads DuckDB at the first query, and only in a process of its own', async () => {
  expect([sqlProcesses(), hasDuckDb(sheaf.child.pid)]).toEqual([[], false]);
  const sql =
    'SELECT title, price, day + 1 AS next FROM pages JOIN records USING (page) WHERE price > ? ORDER BY price';
  expect((await query(job, { sql, params: [1], limit: 1 })).data).toEqual({
    status: 'completed',
    columns: [
      { name: 'title', type: 'VARCHAR' },
      { name: 'price', type: 'DOUBLE' },
      { name: 'next', type: 'DATE' },
    ],
    truncated: true,
    rows: [{ title: 'Tea', price: 3, next: '2025-02-01' }],
  });
  const [{ pid }] = sqlProcesses();
  expect([hasDuckDb(pid), hasDuckDb(sheaf.child.pid)]).toEqual([existsSync('/proc'), false]);
});

it('describes the tables, failed pages among them', async () => {
  const { tables } = (await client().get(`/v2/jobs/${job}/tables`)).body.data;
  const counts = Object.fromEntries(tables.map(({ name, rowCount }) => [name, rowCount]));
  expect(counts).toMatchObject({ pages: 2, sections: 2, chunks: 2, links: 2, images: 0, records: 2, failures: 1 });
  const [plain, ...rest] = (await client().get(`/v2/jobs/${job}/tables?table=records&profile=false`)).body.data.tables;
  expect([plain.columns.at(-1), rest]).toEqual([{ name: 'day', type: 'DATE' }, []]);
  expect(await rows(job, 'SELECT url, code FROM failures')).toEqual([
    { url: site.url('/loop'), code: 'SCRAPE_REDIRECT_LOOP' },
  ]);
});

it('saves versions of a query, for one tenant', async () => {
  const save = async (body) => (await client().request('PUT', '/v2/queries/cheap', body)).body;
  const sql = 'SELECT name FROM records WHERE price < $most ORDER BY name';
  const withDefault = (most) => ({
    sql,
    description: 'Cheap things',
    parameters: { most: { type: 'number', default: most } },
  });
  expect((await save({ sql })).error).toMatch(/Declare it/);
  expect((await save({ sql: 'DROP TABLE pages' })).code).toBe('INVALID_QUERY');
  const first = (await save(withDefault(10))).data;
  expect((await save(first)).data).toEqual({ ...first, version: 1 });
  expect((await save(withDefault(100))).data.version).toBe(2);

  const names = async (body) => (await query(job, { name: 'cheap', ...body })).data.rows.map(({ name }) => name);
  expect([await names({}), await names({ version: 1 }), await names({ params: { most: 1 } })]).toEqual([
    ['Pot', 'Tea'],
    ['Tea'],
    [],
  ]);
  expect((await query(job, { name: 'cheap', params: { most: '1' } })).error).toBe('$most must be a number.');
  expect((await query(job, { name: 'cheap', sql })).code).toBe('BAD_REQUEST');
  expect((await query(job, { name: 'chaep' })).error).toMatch(/nearest is "cheap"/);
  expect((await client().get('/v2/queries')).body.data).toMatchObject([{ name: 'cheap', version: 2 }]);
  expect((await other().get('/v2/queries/cheap')).body.code).toBe('QUERY_NOT_FOUND');
  expect((await client().request('DELETE', '/v2/queries/cheap')).status).toBe(200);
  expect((await client().get('/v2/queries/cheap?version=1')).status).toBe(404);
});

it('follows a running job, hides it from other tenants, and forgets it once erased', async () => {
  const { id } = (await client().post('/v2/batch/scrape', { urls: ['/tea', '/held'].map(site.url), render: 'never' }))
    .body;
  const count = { sql: 'SELECT count(*) AS n FROM pages' };
  await eventually(async () =>
    expect((await query(id, count)).data).toMatchObject({ status: 'scraping', rows: [{ n: 1 }] }),
  );
  held.open();
  await eventually(async () =>
    expect((await query(id, count)).data).toMatchObject({ status: 'completed', rows: [{ n: 2 }] }),
  );
  expect((await query(id, count, other())).code).toBe('JOB_NOT_FOUND');
  await client().request('DELETE', `/v2/jobs/${id}`);
  expect((await query(id, count)).code).toBe('JOB_NOT_FOUND');
});

it('types the records of a scrape, an upload, a crawl and an extract job by their schema', async () => {
  const options = { render: 'never', onlyMainContent: false };
  const { type: _, ...extraction } = json;
  await client().request('PUT', '/v2/extractors/product', extraction);
  const scrape = async (format) =>
    (await client().scrape(site.url('/pot'), { ...options, formats: [format] })).metadata.scrapeId;
  const form = new FormData();
  form.set('options', JSON.stringify({ formats: [json] }));
  form.set('file', new Blob([product('Pot', 40)]), 'pot.html');
  const headers = { authorization: 'Bearer first-key' };
  const upload = await (await fetch(`${sheaf.url}/v2/parse`, { method: 'POST', headers, body: form })).json();
  const start = async (route, body) => (await client().post(route, body)).body;
  const jobs = [
    await start('/v2/crawl', { url: site.url('/pot'), limit: 1, scrapeOptions: { ...options, formats: [json] } }),
    await start('/v2/extract', { urls: [site.url('/pot')], extractor: 'product', scrapeOptions: options }),
  ];
  for (const { url } of jobs) await finalStatus(client(), url);
  const scrapes = [await scrape(json), await scrape({ type: 'json', extractor: 'product' })];
  for (const id of [...scrapes, upload.data.metadata.scrapeId, ...jobs.map(({ id }) => id)]) {
    expect(await rows(id, 'SELECT name, day + 1 AS next FROM records')).toEqual([{ name: 'Pot', next: '2025-01-31' }]);
  }

  const failed = (await client().post('/v2/scrape', { url: site.url('/loop'), async: true })).body;
  await eventually(async () =>
    expect(await rows(failed.id, 'SELECT code FROM failures')).toEqual([{ code: 'SCRAPE_REDIRECT_LOOP' }]),
  );
});

it('outlives queries that run away, and leaves no process behind', async () => {
  const endless = await query(job, { sql: 'SELECT sum(range) FROM range(1000000000000)', timeout: 300 });
  expect(endless.code).toBe('SCRAPE_TIMEOUT');
  const greedy = await query(job, { sql: "SELECT length(repeat('x', 2000000000 + page)) FROM pages" });
  expect(greedy).toMatchObject({ code: 'QUERY_TOO_COSTLY', error: expect.stringContaining('64 MB') });
  expect(await rows(job, 'SELECT count(*) AS n FROM pages')).toEqual([{ n: 2 }]);
  const pids = sqlProcesses().map(({ pid }) => pid);
  expect(pids).not.toEqual([]);
  await sheaf.stop();
  await eventually(() => expect(pids.filter(isAlive)).toEqual([]));
});
