import { tenantOfKey } from '@sheaf/contract';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runJob } from './support/bulk.ts';
import { eventually, finalStatus } from './support/eventually.ts';
import { startModelServer } from './support/model-server.ts';
import { ARTICLE, sendHtml } from './support/pages.ts';
import { receiverOn, settledLog } from './support/receiver.ts';
import { startRedis } from './support/redis.ts';
import { useService } from './support/service.ts';
import { startSite } from './support/site.ts';
import { callTool, dumpRedis, mcp, resultOf, watch } from './support/tenants.ts';

const PRIVATE = 'Confidential';
const OPEN_ROUTES = ['/health', '/ready', '/v2/artifacts/{id}', '/v2/markdown/schema'];

const [server, model, searxng] = await Promise.all([
  startRedis(),
  startModelServer(),
  startSite({ '/search': (_, response) => response.end(JSON.stringify({ results: [{ url: site.url('/page') }] })) }),
]);
const redis = new Redis(server.url);
afterAll(() => redis.quit().then(() => Promise.all([server.close(), model.close(), searxng.close()])));

const { sheaf, site, requestsFor } = useService(
  {
    '/page': ARTICLE,
    '/private': `<h1>${PRIVATE}</h1><p>${'Words for one tenant. '.repeat(50)}</p>`,
    '/form': '<input id="password" type="password">',
    '/hang': () => {},
    '/loop': (_, response) => response.writeHead(302, { location: '/loop' }).end(),
  },
  {
    SHEAF_API_KEYS: 'first-key, second-key, owner-key',
    REDIS_URL: server.url,
    OPENAI_BASE_URL: model.baseUrl,
    SHEAF_MODEL: 'scripted',
    SHEAF_SEARXNG_URL: searxng.url('/'),
  },
);
const [first, second, owner] = ['first-key', 'second-key', 'owner-key'].map((key) => () => sheaf.withKey(key));
const schema = { type: 'object', properties: { name: { type: 'string' } } };
model.script('{"name": null}');

describe('every route', () => {
  let operations = [];
  // What the owner has, by the path under which it is used.
  const owned = {};
  const NAME = 'private';
  let [deliveryId, outputId, ownersData] = ['', '', {}];
  const dumpOwner = () => dumpRedis(redis, `*${tenantOfKey('owner-key')}*`);

  const idFor = ({ path }) => owned[path.split('/{')[0].replace('/v1', '/v2')];
  function send(client, operation) {
    const values = { id: idFor(operation), name: NAME, deliveryId };
    const path = operation.path.replace(/{(\w+)}/g, (_, name) => values[name]);
    const text = JSON.stringify(operation.example)?.replace(/https:\/\/example\.(com|org)/g, site.url(''));
    return client.request(operation.method, path, text && JSON.parse(text));
  }

  beforeAll(async () => {
    const { paths } = (await sheaf.get('/openapi.json')).body;
    operations = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, { security, requestBody }]) => ({
        path,
        method: method.toUpperCase(),
        label: `${method} ${path}`,
        isOpen: security?.length === 0,
        example: requestBody?.content['application/json'].example,
      })),
    );
    const url = site.url('/private');
    const finished = async (path, body) => {
      const started = (await owner().post(path, body)).body;
      await finalStatus(owner(), started.url);
      owned[path] = started.id;
    };
    const [session, cut] = await Promise.all([
      owner().post('/v2/sessions', { url }),
      callTool(owner(), 'scrape', { url, maxCharacters: 500 }),
      finished('/v2/scrape', { url, async: true }),
      finished('/v2/crawl', { url, sitemap: 'skip' }),
      finished('/v2/batch/scrape', { urls: [url, site.url('/loop')], webhook: receiverOn(site).url }),
      finished('/v2/extract', { urls: [url], schema }),
      finished('/v2/enrich', {
        rows: [{ text: PRIVATE }],
        steps: [{ type: 'map', as: 'said', template: 'Say {{text}}' }],
      }),
      owner().request('PUT', `/v2/extractors/${NAME}`, { selectors: { [PRIVATE]: 'h1' } }),
      owner().request('PUT', `/v2/queries/${NAME}`, { sql: `SELECT '${PRIVATE}'` }),
    ]);
    Object.assign(owned, { '/v2/jobs': owned['/v2/batch/scrape'], '/v2/sessions': session.body.data.id });
    outputId = /"outputId":"([^"]+)"/.exec(cut.content[0].text)[1];
    deliveryId = (await settledLog(owner(), owned['/v2/jobs'], 4))[0].id;
    await owner().get('/v2/webhooks/secret');
    // The owner can read it all, so the others' 404s are not for want of a real id.
    for (const operation of operations.filter(({ method, isOpen }) => method === 'GET' && !isOpen))
      if (!operation.path.endsWith('/tables'))
        expect((await send(owner(), operation)).status, operation.label).toBe(200);
    ownersData = await dumpOwner();
    expect(JSON.stringify(ownersData)).toContain(PRIVATE);
  });

  it('needs a key, but for those that are listed as open', async () => {
    expect(operations.flatMap(({ isOpen, path }) => (isOpen ? path : [])).sort()).toEqual(OPEN_ROUTES);
    const unlisted = ['POST /mcp', 'GET /mcp', 'DELETE /mcp', 'GET /metrics'].map((label) => {
      const [method, path] = label.split(' ');
      return { method, path, label, isOpen: false };
    });
    for (const operation of [...operations, ...unlisted]) {
      for (const client of [sheaf, sheaf.withKey('wrong-key')]) {
        const { status, body } = await send(client, operation);
        expect(status === 401, operation.label).toBe(!operation.isOpen);
        expect(JSON.stringify(body)).not.toMatch(/wrong-key|Confidential/);
      }
    }
  });

  it("neither shows nor changes another tenant's data", async () => {
    const secrets = [PRIVATE, '/private', (await owner().get('/v2/webhooks/secret')).body.data.secret];
    // These save something of the caller's own under the name, so they go last.
    const saves = ({ method, path }) => method === 'PUT' || path.endsWith('/learn');
    const keyed = operations.filter(({ isOpen }) => !isOpen);
    for (const group of [keyed.filter((one) => !saves(one)), keyed.filter(saves)]) {
      const answers = await Promise.all(group.map((operation) => send(second(), operation)));
      for (const [at, { status, body }] of answers.entries()) {
        const { path, label } = group[at];
        if (path.includes('{id}')) expect(idFor(group[at]), label).toBeDefined();
        if (path.includes('{') && !saves(group[at])) expect(status, label).toBe(404);
        for (const secret of [...secrets, ...Object.values(owned)])
          expect(JSON.stringify(body), label).not.toContain(secret);
      }
    }
    expect(await dumpOwner()).toEqual(ownersData);
  });

  it("finds no other tenant's id or name in a body", async () => {
    const url = site.url('/page');
    const { id } = await runJob(first(), '/v2/batch/scrape', { urls: [url] });
    const steps = [{ type: 'map', as: 'said', template: 'Say {{markdown}}' }];
    const answers = await Promise.all([
      first().post('/v2/batch/scrape', { urls: [url], appendToId: owned['/v2/jobs'] }),
      first().post('/v2/enrich', { from: { jobId: owned['/v2/jobs'] }, steps }),
      first().post('/v2/scrape', { url, formats: [{ type: 'json', extractor: NAME }] }),
      first().post(`/v2/jobs/${id}/query`, { name: NAME }),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([404, 404, 404, 404]);
  });

  it('keeps to its tenant over MCP', async () => {
    const ids = { jobId: owned['/v2/jobs'], sessionId: owned['/v2/sessions'], outputId };
    const box = { x: 1, y: 1, width: 1, height: 1 };
    const others = {
      url: site.url('/page'),
      sql: 'SELECT 1',
      query: 'a',
      text: 'a',
      key: 'Enter',
      pattern: 'a',
      ...box,
    };
    const { tools } = resultOf(await mcp(second(), 'tools/list'));
    const withIds = tools.filter(({ inputSchema }) => inputSchema.required?.some((name) => name.endsWith('Id')));
    expect(withIds.length).toBeGreaterThan(15);
    for (const { name, inputSchema } of withIds) {
      const input = Object.fromEntries(inputSchema.required.map((field) => [field, ids[field] ?? others[field]]));
      if (inputSchema.properties.elementId) input.selector = 'h1';
      expect((await callTool(second(), name, input)).content[0].text, name).toMatch(/^[A-Z]+_NOT_FOUND: /);
    }
    expect(await dumpOwner()).toEqual(ownersData);
    expect((await callTool(owner(), 'browser_read', { sessionId: ids.sessionId })).content[0].text).toContain(PRIVATE);
  });

  it.each(['/v2/crawl', '/v1/crawl', '/v2/batch/scrape', '/v1/batch/scrape'])(
    'does so on the socket %s',
    async (path) => {
      const url = `${sheaf.url}${path}/${idFor({ path })}`;
      const ends = await Promise.all(
        [undefined, 'wrong', 'second-key', 'owner-key'].map((key) => watch(url, key).closed),
      );
      expect(ends.map(({ code }) => code)).toEqual([3000, 3000, 1008, 1000]);
      expect(ends.map(({ text }) => text.includes(PRIVATE))).toEqual([false, false, false, true]);
    },
  );
});

describe("callers' secrets", () => {
  const SECRET = 'open-sesame';
  const headers = { cookie: `login=${SECRET}`, 'x-token': SECRET };
  const holders = async (secret = SECRET) =>
    Object.entries(await dumpRedis(redis)).flatMap(([key, text]) => ((key + text).includes(secret) ? key : []));
  const noneLeft = () => eventually(async () => expect(await holders()).toEqual([]));

  it('are in Redis while a job runs, and gone when it is cancelled', async () => {
    const { url } = (await first().post('/v2/crawl', { url: site.url('/hang'), scrapeOptions: { headers } })).body;
    expect(await holders()).toHaveLength(1);
    await first().request('DELETE', url);
    await noneLeft();
  });

  it('are gone after each kind of job, also one that failed or was retried', async () => {
    const [url, broken, form] = ['/page?secrets', '/loop', '/form'].map((path) => site.url(path));
    const scrapeOptions = { headers };
    const actions = [
      { type: 'click', selector: '#password' },
      { type: 'write', text: SECRET },
    ];
    const run = async (path, body, status = 200) => {
      const answer = await first().post(path, body);
      expect([path, answer.status]).toEqual([path, status]);
      if (answer.body.url) await finalStatus(first(), answer.body.url);
      return answer.body;
    };
    const retried = async () => {
      const { id, url: statusUrl } = await run('/v2/batch/scrape', { urls: [url, broken], headers });
      await run(`/v2/jobs/${id}/retry`, { scrapeOptions });
      await finalStatus(first(), statusUrl);
    };
    const typed = async () => {
      const { id } = (await run('/v2/sessions', { url: form })).data;
      await run(`/v2/sessions/${id}/steps`, { type: 'type', selector: '#password', text: SECRET });
      await first().request('DELETE', `/v2/sessions/${id}`);
    };
    await Promise.all([
      run('/v2/scrape', { url, headers, formats: ['markdown', 'changeTracking'] }),
      run('/v2/scrape', { url: broken, headers }, 500),
      run('/v2/scrape', { url, headers, async: true }),
      run('/v2/scrape', { url: form, headers, actions }),
      run('/v2/batch/scrape', { urls: [form], actions }),
      run('/v2/crawl', { url, limit: 1, scrapeOptions }),
      run('/v2/extract', { urls: [url], schema, scrapeOptions }),
      run('/v2/map', { url, headers }),
      run('/v2/search', { query: 'a', scrapeOptions: { headers, formats: ['markdown'] } }),
      retried(),
      typed(),
    ]);
    expect(requestsFor('/page?secrets')[0].headers).toMatchObject(headers);
    await noneLeft();
  });

  it("stay, if they are a webhook's, only while a delivery can be repeated", async () => {
    const token = 'for-the-receiver';
    const webhook = { url: receiverOn(site).url, headers: { authorization: token } };
    const { id } = await runJob(first(), '/v2/batch/scrape', { urls: [site.url('/page')], webhook });
    await settledLog(first(), id, 3);
    const hours = await Promise.all(
      (await holders(token)).map(async (key) => Math.ceil((await redis.ttl(key)) / 3600)),
    );
    expect(hours.sort()).toEqual([24, 48]);
    await first().request('DELETE', `/v2/jobs/${id}`);
    expect(await holders(token)).toEqual([]);
  });
});

describe('with keys', () => {
  it("hides one tenant's records and idempotency keys from another", async () => {
    const scrape = (client) => client.post('/v2/scrape', { url: site.url('/page') }, { 'idempotency-key': 'same' });
    const { scrapeId } = (await scrape(first())).body.data.metadata;
    expect((await first().get(`/v2/scrape/${scrapeId}`)).status).toBe(200);
    expect((await second().get(`/v2/scrape/${scrapeId}`)).status).toBe(404);
    expect((await scrape(second())).body.data.metadata.scrapeId).not.toBe(scrapeId);
  });

  it('is open to other origins', async () => {
    const asking = { origin: 'https://app.example', 'access-control-request-method': 'POST' };
    const { status, headers } = await sheaf.request('OPTIONS', '/v2/scrape', undefined, asking);
    expect([status, headers.get('access-control-allow-origin')]).toEqual([204, '*']);
  });
});

describe('the cache', () => {
  const HOUR = 3_600_000;
  const counter = (path, status = 200) => {
    site.route(path, (_, response) => sendHtml(response, `<p>Visit ${requestsFor(path).length}</p>`, status));
    return async (options = {}, client = first()) => (await client.scrape(site.url(path), options)).markdown;
  };

  it('serves a copy younger than maxAge, in any format', async () => {
    counter('/young');
    const fresh = await first().scrape(site.url('/young'), { maxAge: HOUR });
    const copy = await first().scrape(site.url('/young'), { maxAge: HOUR, formats: ['rawHtml'] });
    expect(fresh.metadata.cacheState).toBe('miss');
    expect(copy).toMatchObject({
      rawHtml: '<p>Visit 1</p>',
      metadata: { cacheState: 'hit', cachedAt: fresh.metadata.fetchedAt },
    });
  });

  it('fetches by default, for an older copy, and for another variant or tenant', async () => {
    const visit = counter('/variants');
    expect([await visit(), await visit(), await visit({ maxAge: HOUR })]).toEqual(['Visit 1', 'Visit 2', 'Visit 2']);
    expect(await visit({ maxAge: 1 })).toBe('Visit 3');
    expect(await visit({ maxAge: HOUR, mobile: true })).toBe('Visit 4');
    expect(await visit({ maxAge: HOUR }, second())).toBe('Visit 5');
  });

  it.each([
    ['storeInCache: false', { storeInCache: false }, 200],
    ["a caller's headers", { headers: { Cookie: 'me' } }, 200],
    ['an error status', {}, 404],
  ])('keeps nothing after %s', async (name, options, status) => {
    const visit = counter(`/${name.replace(/\W/g, '')}`, status);
    await visit(options);
    expect(await visit({ maxAge: HOUR })).toBe('Visit 2');
  });
});
