import { randomBytes } from 'node:crypto';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runJob } from './support/bulk.ts';
import { finalStatus } from './support/eventually.ts';
import { gate } from './support/gate.ts';
import { startModelServer } from './support/model-server.ts';
import { sendHtml } from './support/pages.ts';
import { useService } from './support/service.ts';

const product = (name, price, text) => (_request, response) =>
  sendHtml(response, `<title>${name}</title><h1>${name}</h1><p id="price">${price}</p><h2>Notes</h2><p>${text}</p>`);
const held = gate();
let [models, job, urls] = [null, null, null];
const { sheaf, site } = useService(
  {
    '/kettle': product('=Kettle', -5, 'Boils water for the café.'),
    '/mill': product('Mill', 30, 'Grinds coffee. Coffee stays fresh.'),
    '/pot': product('Pot', 12, 'Brews coffee with hot water, and keeps it warm all day.'),
    '/held': held.route,
    '/large': (_request, response) =>
      sendHtml(response, `<p>Text</p><!--${randomBytes(750_000).toString('base64')}-->`),
  },
  async () => {
    models = await startModelServer();
    return {
      OPENAI_BASE_URL: models.baseUrl,
      OPENAI_API_KEY: 'key',
      SHEAF_EMBEDDING_MODEL: 'vectors',
      SHEAF_API_KEYS: `${'a'.repeat(32)},${'b'.repeat(32)}`,
    };
  },
);
const api = () => sheaf.withKey('a'.repeat(32));
const download = (id, query) =>
  fetch(`${sheaf.url}/v2/jobs/${id}/export?${query}`, { headers: { authorization: `Bearer ${'a'.repeat(32)}` } });
const search = async (id, body) => (await api().post(`/v2/jobs/${id}/search`, body)).body;
const batch = (options) =>
  runJob(api(), '/v2/batch/scrape', { urls, maxConcurrency: 1, render: 'never', onlyMainContent: false, ...options });

beforeAll(async () => {
  urls = ['kettle', 'mill', 'pot'].map((name) => site.url(`/${name}`));
  const schema = { type: 'object', properties: { name: { type: 'string' }, price: { type: 'number' } } };
  job = await batch({
    formats: ['markdown', { type: 'json', schema, strategy: 'page', selectors: { name: 'h1', price: '#price' } }],
  });
});
afterAll(() => models.close());

describe('export', () => {
  it('gives each format', async () => {
    const lines = await download(job.id, '');
    expect(Object.fromEntries(lines.headers)).toMatchObject({
      'x-export-partial': 'false',
      'content-disposition': `attachment; filename="${job.id}.ndjson"`,
    });
    expect(
      (await lines.text())
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual(job.data);
    expect(await (await download(job.id, 'format=csv&columns=name,price')).text()).toBe(
      "name,price\r\n'=Kettle,-5\r\nMill,30\r\nPot,12\r\n",
    );
    expect(await (await download(job.id, 'format=parquet')).text()).toMatch(/^PAR1.*Kettle.*PAR1$/s);
    const zip = new Uint8Array(await (await download(job.id, 'format=markdown')).arrayBuffer());
    expect(Object.keys(unzipSync(zip))).toEqual(['kettle-0', 'mill-1', 'pot-2'].map((name) => `127.0.0.1/${name}.md`));
  });

  it("refuses bad requests, and another tenant's", async () => {
    for (const query of ['format=xlsx', 'format=csv&columns=cost', 'format=markdown&table=records'])
      expect(await (await download(job.id, query)).json()).toMatchObject({ code: 'BAD_REQUEST' });
    const other = sheaf.withKey('b'.repeat(32));
    expect((await other.get(`/v2/jobs/${job.id}/export`)).status).toBe(404);
    expect((await other.post(`/v2/jobs/${job.id}/search`, { query: 'coffee' })).status).toBe(404);
  });

  it('says that a running job is partial', async () => {
    const { id } = (await api().post('/v2/batch/scrape', { urls: [site.url('/held')] })).body;
    const answer = await download(id, '');
    expect([answer.headers.get('x-export-partial'), await answer.text()]).toEqual(['true', '']);
    expect((await search(id, { query: 'gate' })).data).toMatchObject({ partial: true, results: [] });
    held.open();
  });

  it('breaks the transfer when the job is erased', async () => {
    // More than the sockets between the two ends can hold.
    const large = Array(40).fill(site.url('/large'));
    const { id, url } = (await api().post('/v2/batch/scrape', { urls: large, formats: ['rawHtml'], render: 'never' }))
      .body;
    await finalStatus(api(), `${url}?limit=1`);
    const answer = await download(id, '');
    expect((await api().request('DELETE', `/v2/jobs/${id}`)).status).toBe(200);
    await expect(answer.arrayBuffer()).rejects.toThrow('terminated');
  });
});

describe('search', () => {
  const titlesOf = ({ data }) => data.results.map(({ title }) => title);

  it('ranks by keywords, with filters and pages of results', async () => {
    const { data } = await search(job.id, { query: 'CAFE' });
    const [{ start, end, content }] = data.results;
    expect(data).toMatchObject({ mode: 'keyword', searched: 6, matched: 1, results: [{ page: 0, heading: 'Notes' }] });
    expect(job.data[0].markdown.slice(start, end)).toBe(content);
    expect(titlesOf(await search(job.id, { query: 'coffee' }))).toEqual(['Mill', 'Pot']);
    expect(titlesOf(await search(job.id, { query: 'coffee', skip: 1 }))).toEqual(['Pot']);
    const filtered = (...filter) => search(job.id, { query: 'coffee', filter });
    expect(
      titlesOf(
        await filtered(
          { column: 'price', op: 'lt', value: 20 },
          { column: 'metadata.statusCode', op: 'eq', value: 200 },
        ),
      ),
    ).toEqual(['Pot']);
    expect((await filtered({ column: 'cost', op: 'lt', value: 20 })).data.warning).toContain('"cost"');
    expect((await filtered({ column: 'price', op: 'lt', value: '20' })).data.warning).toContain('not of the type');
    expect((await filtered({ column: 'price', op: 'in', value: 20 })).code).toBe('BAD_REQUEST');
    expect((await search(job.id, { query: 'coffee', mode: 'semantic' })).error).toContain('no embeddings');
  });

  it('searches and exports one scrape', async () => {
    const { metadata } = await api().scrape(urls[1], { formats: ['chunks'] });
    expect((await search(metadata.scrapeId, { query: 'grinds' })).data.results).toMatchObject([
      { chunk: expect.any(Number) },
    ]);
    expect(await (await download(metadata.scrapeId, 'columns=title')).json()).toEqual({ title: 'Mill' });
  });

  it('uses embeddings, and falls back to keywords when the model fails', async () => {
    models.scriptEmbeddings(({ input }) => input.map((text) => (/Boils|tea/.test(text) ? [1, 0] : [0.1, 1])));
    const steps = [{ type: 'embed', as: 'vector' }];
    const rows = (await api().post('/v2/enrich', { rows: [{ text: 'Grinds coffee' }, { text: 'Boils water' }], steps }))
      .body;
    const pages = await batch({ formats: [{ type: 'enrich', per: 'chunk', steps }] });
    await finalStatus(api(), rows.url);
    for (const { id } of [rows, pages]) {
      const [best] = (await search(id, { query: 'tea', mode: 'semantic' })).data.results;
      expect([best.content.includes('Boils'), best.similarity, best.values.vector]).toEqual([true, 1, undefined]);
    }
    const textless = await batch({ formats: [{ type: 'enrich', steps }] });
    expect(titlesOf(await search(textless.id, { query: 'tea', limit: 1 }))).toEqual(['=Kettle']);
    const { data } = await search(rows.id, { query: 'tea coffee' });
    expect(data).toMatchObject({
      mode: 'hybrid',
      results: [
        { row: 0, score: 1 / 61 + 1 / 62 },
        { row: 1, score: 1 / 61 },
      ],
    });
    expect(await (await download(rows.id, 'format=csv&columns=row,vector')).text()).toBe(
      'row,vector\r\n0,"[0.1,1]"\r\n1,"[1,0]"\r\n',
    );
    models.scriptEmbeddings(() => ({ status: 400 }));
    expect((await search(rows.id, { query: 'coffee' })).data).toMatchObject({
      mode: 'keyword',
      results: [{ row: 0 }],
      warning: expect.stringContaining('could not be embedded'),
    });
  });
});
