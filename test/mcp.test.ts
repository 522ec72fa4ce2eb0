import { readFileSync } from 'node:fs';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { gate } from './support/gate.ts';
import { startRedis } from './support/redis.ts';
import { useService } from './support/service.ts';
import { spawnSheaf, startSheaf } from './support/sheaf.ts';

const [ANN, BOB] = ['a'.repeat(32), 'b'.repeat(32)];
const product = (name, price) => `<title>${name}</title><h1>${name}</h1><p>Fine ${name} for <b>$${price}</b>.</p>`;
const PARAGRAPHS = Array.from({ length: 80 }, (_, at) => `Paragraph ${at} of a long story about leaves and water.`);
const SHOP = {
  schema: {
    type: 'object',
    properties: { name: { type: 'string' }, price: { $ref: '#/$defs/price' } },
    required: ['name', 'price'],
    $defs: { price: { type: 'number', multipleOf: 0.01 } },
  },
  selectors: { name: 'h1', price: 'b' },
};

const redis = await startRedis();
const env = { REDIS_URL: redis.url, SHEAF_API_KEYS: `${ANN},${BOB}` };
afterAll(() => redis.close());
const { sheaf, site, requestsFor } = useService(
  {
    '/shop/': '<h1>Shop</h1><a href="tea">Tea</a> <a href="coffee">Coffee</a> <a href="gone">Gone</a>',
    '/shop/tea': product('Tea', 19.99),
    '/shop/coffee': product('Coffee', 30),
    '/shop/gone': (_request, response) => response.writeHead(302, { location: '/shop/gone' }).end(),
    '/long': `<article>${PARAGRAPHS.map((text) => `<p>${text}</p>`).join('')}</article>`,
    '/form': `<input aria-label="Name"><button onclick="out.append('Hi ' + document.querySelector('input').value + '.')">Greet</button><p id="out"></p>`,
  },
  env,
);

const clients = [];
async function connect(transport) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(transport);
  clients.push(client);
  const call = async (name, input, options = undefined) => {
    const result = await client.callTool({ name, arguments: input }, undefined, options);
    const { text } = result.content[0];
    const lines = text.split('\n').flatMap((line) => (/^\{.*\}$/.test(line) ? [JSON.parse(line)] : []));
    return { ...result, text, head: lines[0], entries: lines.slice(1) };
  };
  return { client, call };
}
const overHttp = (key, url = sheaf.url, headers = {}) =>
  connect(
    new StreamableHTTPClientTransport(new URL('/mcp', url), {
      requestInit: { headers: { authorization: `Bearer ${key}`, ...headers } },
    }),
  );
const overStdio = (key) =>
  connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [sheaf.child.spawnargs[1], 'mcp', '--api', sheaf.url],
      env: { SHEAF_API_KEY: key },
      cwd: sheaf.folder,
    }),
  );
const nextOf = ({ text }) => JSON.parse(/call read_more with (\{.*\})\]$/.exec(text)?.[1] ?? 'null');

const ann = {};
let bob = null;
let keyless = null;
beforeAll(async () => {
  const api = sheaf.withKey(ANN);
  const cheap = {
    sql: 'SELECT name, price FROM records WHERE price < $limit ORDER BY price',
    parameters: { limit: { type: 'number' } },
  };
  [ann.http, ann.stdio, bob, keyless] = await Promise.all([
    overHttp(ANN),
    overStdio(ANN),
    overHttp(BOB),
    startSheaf({ command: 'api', env: { REDIS_URL: redis.url } }),
    api.request('PUT', '/v2/extractors/shop', SHOP),
    api.request('PUT', `/v2/extractors/${encodeURIComponent('商店.v2')}`, { selectors: { title: 'h1' } }),
    api.request('PUT', '/v2/queries/cheap', cheap),
  ]);
  // Only a client that has listed the tools checks their results.
  await Promise.all([ann.http.client.listTools(), ann.stdio.client.listTools()]);
});
afterAll(() => Promise.all([keyless?.stop(), ...clients.map((client) => client.close())]));

it("lists the same tools on both transports, with the tenant's own", async () => {
  const [{ tools }, viaStdio, bobs] = await Promise.all([ann.http, ann.stdio, bob].map((it) => it.client.listTools()));
  expect(viaStdio.tools).toEqual(tools);
  const own = tools.filter(({ name }) => !bobs.tools.some((other) => other.name === name));
  expect(own.map(({ name }) => name)).toEqual(['extract_shop', expect.stringMatching(/^extract__/), 'query_cheap']);
  expect(own[0].outputSchema.properties.data.properties.price).toEqual({ type: 'number' });
  expect(own[2].inputSchema.properties.params).toMatchObject({ required: ['limit'] });
  expect((await ann.http.call(own[1].name, { url: site.url('/shop/tea') })).head.data).toEqual({ title: 'Tea' });
  const acting = tools.filter(({ annotations }) => annotations.destructiveHint).map(({ name }) => name);
  expect(acting).toEqual(['job_cancel', 'browser_click', 'browser_type', 'browser_press', 'browser_click_rect']);
  const manual = readFileSync('docs/mcp.md', 'utf8');
  for (const { name } of bobs.tools.filter(({ name }) => !name.startsWith('extract_'))) {
    expect(manual).toContain(`\`${name}\``);
  }
});

it.each(['http', 'stdio'])('pages a long page over %s with one fetch', async (transport) => {
  const { call } = ann[transport];
  let result = await call('scrape', { url: site.url(`/long?${transport}`), maxCharacters: 1500, waitFor: null });
  const first = nextOf(result);
  expect(result.head).toMatchObject({ statusCode: 200 });
  let read = result.text;
  while (nextOf(result)) {
    result = await call('read_more', { ...nextOf(result), maxCharacters: 1500 });
    read += result.text;
  }
  expect(read.match(/Paragraph \d+ .*/g)).toEqual(PARAGRAPHS);
  expect(requestsFor(`/long?${transport}`)).toHaveLength(1);
  expect((await bob.call('read_more', first)).text).toMatch(/^ARTIFACT_NOT_FOUND: /);
});

it.each(['http', 'stdio'])('extracts over %s, and a failed or cut result passes validation', async (transport) => {
  const { call } = ann[transport];
  const { structuredContent } = await call('extract_shop', { url: site.url('/shop/tea'), evidence: true });
  expect(structuredContent).toMatchObject({ data: { name: 'Tea', price: 19.99 }, evidence: { '/price': {} } });
  expect(await call('extract_shop', { url: site.url('/shop/') })).toMatchObject({
    isError: true,
    text: expect.stringMatching(/^NOT_ENOUGH_INFORMATION: /),
    head: { partial: { name: 'Shop' } },
  });
  const schema = { type: 'array', items: { type: 'string' } };
  const cut = await call('extract', { url: site.url('/long'), schema, selectors: { all: 'p' }, maxCharacters: 500 });
  const whole = await call('read_more', { outputId: cut.structuredContent.cut.outputId });
  expect([cut.structuredContent.data, whole.head.data]).toEqual([undefined, PARAGRAPHS]);
});

it('maps, crawls, and reads the job as pages, tables and passages', async () => {
  const { call } = ann.http;
  const url = site.url('/shop/');
  expect((await call('map', { url, search: 'coffee' })).entries[0].url).toBe(`${url}coffee`);
  const { head } = await call('crawl', { url, extractor: 'shop' });
  expect(head).toMatchObject({ status: 'completed', counts: { completed: 3, failed: 1 } });
  const { jobId } = head;

  const first = await call('job_status', { jobId, limit: 2 });
  const rest = await call('job_status', JSON.parse(/\{.*\}/.exec(first.head.next)[0]));
  expect((first.text + rest.text).match(/^# \w+/gm).sort()).toEqual(['# Coffee', '# Shop', '# Tea']);
  expect(rest.head.next).toBeUndefined();
  expect((await call('job_status', { jobId, show: 'errors' })).entries).toMatchObject([{ url: `${url}gone` }]);

  expect((await call('dataset_describe', { jobId })).entries.map(({ name }) => name)).toContain('records');
  expect((await call('dataset_describe', { jobId, table: 'pages' })).entries).toMatchObject([{ rowCount: 3 }]);
  expect((await call('dataset_search', { jobId, query: 'fine coffee' })).entries[0].url).toBe(`${url}coffee`);
  const titles = await call('dataset_sql', { jobId, sql: 'SELECT title FROM pages ORDER BY 1', limit: 1 });
  expect(titles.structuredContent).toMatchObject({ rows: [{ title: 'Coffee' }], truncated: true });
  const cheap = await ann.stdio.call('query_cheap', { jobId, params: { limit: 25 } });
  expect(cheap.structuredContent.rows).toEqual([{ name: 'Tea', price: 19.99 }]);
  expect((await call('query_cheap', { jobId })).text).toMatch(/^BAD_REQUEST: .*limit/);

  expect((await bob.call('job_status', { jobId })).text).toMatch(/^JOB_NOT_FOUND: /);
  expect((await bob.call('dataset_sql', { jobId, sql: 'FROM pages' })).text).toMatch(/^JOB_NOT_FOUND: /);
  expect((await bob.call('extract_shop', { url })).text).toMatch(/^BAD_REQUEST: There is no tool "extract_shop"/);
});

it('reads extract and enrich jobs that were started elsewhere', async () => {
  const api = sheaf.withKey(ANN);
  const read = async (path, body) => ann.http.call('job_status', { jobId: (await api.post(path, body)).body.id });
  const extracted = await read('/v2/extract', { urls: [site.url('/shop/tea')], ...SHOP });
  expect(extracted.entries).toEqual([{ data: { name: 'Tea', price: 19.99 } }]);
  const steps = [{ type: 'filter', as: 'positive', where: { column: 'n', op: 'gt', value: 0 } }];
  expect((await read('/v2/enrich', { rows: [{ n: 1 }], steps })).text).toContain('"n":1');
});

it('gives a slow call a job id, reports progress, and cancels', async () => {
  const { call } = ann.http;
  const [slow, stuck] = [gate(), gate()];
  site.route('/slow', slow.route);
  site.route('/stuck', stuck.route);
  const { structuredContent } = await call('extract_shop', { url: site.url('/slow'), waitSeconds: 0 });
  expect(structuredContent.status).toBe('running');
  const { head } = await call('scrape', { url: site.url('/slow'), waitSeconds: 0 });
  // The page is let go only once progress has arrived.
  expect((await call('job_status', { jobId: head.jobId }, { onprogress: slow.open })).text).toContain('gate is open');

  const { jobId } = (await call('crawl', { url: site.url('/stuck'), waitSeconds: 0 })).head;
  expect((await call('job_cancel', { jobId })).head.status).toBe('cancelled');
  stuck.open();
});

it('takes every browser step, and attaches screenshots', async () => {
  const proxied = await overHttp(ANN, sheaf.url, { 'x-forwarded-host': 'sheaf.test', 'x-forwarded-proto': 'https' });
  const { sessionId } = (await proxied.call('browser_open', {})).head;
  const step = async (name, input = {}, { call } = proxied) => {
    const result = await call(`browser_${name}`, { sessionId, ...input });
    expect(result.isError, result.text).toBeUndefined();
    return result;
  };
  await step('navigate', { url: site.url('/form') });
  const { head, entries, content } = await step('snapshot', { screenshot: true });
  expect(head.screenshot).toMatch('https://sheaf.test/v2/artifacts/');
  expect(content[1]).toMatchObject({ type: 'image', mimeType: expect.stringMatching(/^image\//) });
  expect(Buffer.from(content[1].data, 'base64').subarray(0, 10).toString('latin1')).toMatch(/PNG|JFIF/);
  await step('type', { elementId: entries[0].id, text: 'Ann' });
  await step('scroll_to', { selector: 'button' });
  await step('click', { elementId: entries[1].id }, ann.stdio);
  await step('press', { key: 'Enter' });
  await step('click_rect', (await step('find_text', { text: 'Greet' })).entries[0].rect);
  expect((await step('verify_text', { text: 'Hi Ann' })).head.passed).toBe(true);
  expect((await step('verify_url', { pattern: 'elsewhere' })).head.passed).toBe(false);
  const read = await step('read', { formats: ['markdown', 'screenshot'] }, ann.stdio);
  expect([read.text.match(/Hi Ann/g).length, read.content[1].type]).toEqual([3, 'image']);
  expect((await bob.call('browser_snapshot', { sessionId })).text).toMatch(/^SESSION_NOT_FOUND: /);
  await step('close');
  expect((await proxied.call('browser_read', { sessionId })).text).toMatch(/^SESSION_ENDED: .*Open a new one/);
});

it.each([
  ['scrape', { url: 'ftp://127.0.0.1/' }, /^INVALID_URL: /],
  ['scrape', { url: 'x', format: [] }, /^BAD_REQUEST: .*unknown key "format".*"formats"/],
  ['scrape', undefined, /^BAD_REQUEST: .*"url" is required/],
  ['scrape', { url: 'x', waitSeconds: 60 }, /^BAD_REQUEST: waitSeconds: must be <= 45/],
  ['browser_close', { sessionId: '../jobs/1' }, /^BAD_REQUEST: sessionId/],
  ['scarpe', {}, /^BAD_REQUEST: .*The nearest is "scrape"/],
])('answers %s %j with a tool error', async (name, input, text) => {
  expect(await ann.http.call(name, input)).toMatchObject({ isError: true, text: expect.stringMatching(text) });
});

it('has the keys and the Origin rule of the API, and needs no session', async () => {
  await expect(overHttp('wrong')).rejects.toMatchObject({ code: 401 });
  expect((await sheaf.withKey(ANN).get('/mcp')).status).toBe(405);
  const params = { name: 'scrape', arguments: { url: site.url('/shop/tea') } };
  const post = (headers) =>
    keyless.post(
      '/mcp',
      { jsonrpc: '2.0', id: 1, method: 'tools/call', params },
      { accept: 'application/json, text/event-stream', ...headers },
    );
  expect((await post({})).body).toContain('Fine Tea');
  expect((await post({ origin: 'http://other.test' })).body.code).toBe('FOREIGN_ORIGIN');
});

it('takes the name that firecrawl-mcp gives the pdf action, and says what stands for its other tools', async () => {
  const api = sheaf.withKey(ANN);
  const { actions } = await api.scrape(site.url('/shop/tea'), { actions: [{ type: 'generatePDF' }] });
  expect((await api.get(actions.pdfs[0])).body).toMatch(/^%PDF/);
  expect((await api.post('/v2/scrape/1/interact', {})).body.error).toMatch(/does not offer interact.*session/);
});

it('reads on through another API process', async () => {
  const other = await startSheaf({ command: 'api', env });
  try {
    const next = nextOf(await ann.http.call('scrape', { url: site.url('/long'), maxCharacters: 500 }));
    expect((await (await overHttp(ANN, other.url)).call('read_more', next)).text).toContain(PARAGRAPHS.at(-1));
  } finally {
    await other.stop();
  }
});

it('serves a script from the embedded service, writes only the protocol, and ends with stdin', async () => {
  const params = { name: 'scrape', arguments: { url: site.url('/shop/tea') } };
  const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params });
  const { child, ended } = spawnSheaf(['mcp'], { env: { SHEAF_LOG_LEVEL: 'debug' } });
  child.stdout.once('data', () => child.stdin.end());
  child.stdin.write(`not JSON\n${request}\n`);
  const { code, stdout } = await ended;
  expect([code, JSON.parse(stdout).result.content[0].text]).toEqual([0, expect.stringContaining('Fine Tea')]);
});
