import { describe, expect, it } from 'vitest';
import { ARTICLE, sendHtml } from './support/pages.ts';
import { useService } from './support/service.ts';

const { sheaf, site, requestsFor } = useService({ '/page': ARTICLE }, { SHEAF_API_KEYS: 'first-key, second-key' });
const [first, second] = ['first-key', 'second-key'].map((key) => () => sheaf.withKey(key));

describe('with keys', () => {
  it('asks for a key on every documented route that is not marked open', async () => {
    const { paths } = (await sheaf.get('/openapi.json')).body;
    const routes = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, { security }]) => ({ path, method: method.toUpperCase(), security })),
    );
    expect(routes.filter(({ security }) => security?.length === 0).map(({ path }) => path)).toEqual(
      expect.arrayContaining(['/health', '/ready']),
    );
    for (const { path, method, security } of routes) {
      for (const client of [sheaf, sheaf.withKey('wrong-key')]) {
        const { status, body } = await client.request(method, path.replace(/{\w+}/g, 'x'));
        expect([path, status === 401]).toEqual([path, security?.length !== 0]);
        expect(JSON.stringify(body)).not.toContain('wrong-key');
      }
    }
  });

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
