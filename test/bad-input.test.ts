import { gzipSync } from 'node:zlib';
import { LIMITS } from '@sheaf/contract';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ARTICLE, sendHtml } from './support/pages.ts';
import { freePort } from './support/processes.ts';
import { useService } from './support/service.ts';
import { startSite } from './support/site.ts';

const { sheaf, site, requestsFor } = useService(
  {
    '/fine': ARTICLE,
    '/loop': (_, response) => response.writeHead(302, { location: '/loop' }).end(),
    '/silent': () => {},
    '/bomb': (_, response) =>
      sendHtml(response, gzipSync(Buffer.alloc(LIMITS.responseBytes + 1, 'a')), 200, { 'content-encoding': 'gzip' }),
    '/photo': (_, response) =>
      response
        .writeHead(200, { 'content-type': 'image/png' })
        .end(Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')),
  },
  { SHEAF_EGRESS: '127.0.0.1/32' },
);

async function expectError(answer, status, code, message) {
  const { status: received, body } = await answer;
  expect({ status: received, ...body }).toMatchObject({
    status,
    success: false,
    code,
    error: expect.stringMatching(message),
  });
}
const json = (options) => ({ formats: [{ type: 'json', ...options }] });

describe('a bad request is refused before any fetch', () => {
  it.each([
    [{ onlyMainContnet: true }, 'BAD_REQUEST', /unknown key "onlyMainContnet".*"onlyMainContent"/],
    [{ wait_for: 1 }, 'BAD_REQUEST', /"waitFor"/],
    [{ location: { contry: 'DE' } }, 'BAD_REQUEST', /^location: unknown key "contry".*"country"/],
    [{ location: { country: 'Germany' } }, 'BAD_REQUEST', /^location.country: .*alpha-2/],
    [{ timeout: '5000' }, 'BAD_REQUEST', /^timeout: must be integer, not string/],
    [{ waitFor: 60_001 }, 'BAD_REQUEST', /^waitFor: must be <= 60000, not 60001/],
    [{ waitFor: 600, timeout: 1000 }, 'BAD_REQUEST', /half of timeout/],
    [{ encoding: 'klingon' }, 'BAD_REQUEST', /^encoding: "klingon"/],
    [{ render: 'allways' }, 'BAD_REQUEST', /Did you mean "always"/],
    [{ formats: ['markdwon'] }, 'BAD_REQUEST', /^formats\[0\]: .*Did you mean "markdown"/],
    [{ formats: ['links', { type: 'jsn' }] }, 'BAD_REQUEST', /^formats\[1\]: .*Did you mean "json"/],
    [{ formats: ['json'] }, 'BAD_REQUEST', /"json" needs options/],
    [{ formats: [7] }, 'BAD_REQUEST', /must be string or object, not number/],
    [json({}), 'BAD_REQUEST', /needs a schema/],
    [json({ shema: {} }), 'BAD_REQUEST', /^formats\[0\]: unknown key "shema".*"schema"/],
    [json({ prompt: 7 }), 'BAD_REQUEST', /^formats\[0\].prompt: must be string/],
    [
      json({ selectors: { a: { fields: { b: { selektor: 'p' } } } } }),
      'BAD_REQUEST',
      /a.fields.b: unknown key.*"selector"/,
    ],
    [{ headers: { 'X-A': 'a\r\nInjected: 1' } }, 'BAD_REQUEST', /"X-A"/],
    [{ includeTags: ['p', 'div[['] }, 'INVALID_SELECTOR', /^includeTags\[1\]/],
    [{ excludeTags: ['//div'] }, 'INVALID_SELECTOR', /XPath/],
    [json({ selectors: { a: 'p:nonsense' } }), 'INVALID_SELECTOR', /selectors\.a.*nonsense/],
    [
      json({ schema: { properties: { a: { type: 'text' } } }, selectors: { a: 'p' } }),
      'INVALID_SCHEMA',
      /properties\/a\/type/,
    ],
    [{ async: true, ...json({ schema: { type: 'objekt' }, selectors: { a: 'p' } }) }, 'INVALID_SCHEMA', /type/],
    [json({ prompt: 'The title' }), 'MODEL_NOT_CONFIGURED', /SHEAF_MODEL.*OPENAI_API_KEY/],
    [{ formats: ['branding'] }, 'NOT_SUPPORTED', /branding/],
    [{ zeroDataRetention: true }, 'NOT_SUPPORTED', /zeroDataRetention/],
  ])('%j', async (options, code, message) => {
    await expectError(sheaf.post('/v2/scrape', { url: site.url('/untouched'), ...options }), 400, code, message);
    expect(requestsFor('/untouched')).toEqual([]);
  });

  it.each([
    ['', /empty/],
    ['file:///etc/hostname', /scheme "file:"/],
    ['javascript:alert(1)', /scheme/],
    ['http://two words/', /no valid host/],
    ['/about', /no host/],
    [`http://127.0.0.1/${'a'.repeat(LIMITS.urlLength)}`, /limit/],
  ])('url %#', (url, message) => expectError(sheaf.post('/v2/scrape', { url }), 400, 'INVALID_URL', message));

  it('gives details as Firecrawl does', async () => {
    const { body } = await sheaf.post('/v2/scrape', { url: 'x', location: { zone: 1 } });
    expect(body.details).toEqual([
      { code: 'unrecognized_keys', path: ['location'], keys: ['zone'], message: expect.any(String) },
    ]);
  });

  it.each([
    [{ formats: ['extract'] }, /needs the extract object/],
    [{ jsonOptions: { prompt: 'a' } }, /Add "json" to formats/],
  ])('v1 %j', (options, message) =>
    expectError(sheaf.post('/v1/scrape', { url: 'x', ...options }), 400, 'BAD_REQUEST', message),
  );
});

describe('the body', () => {
  const send = (body) => sheaf.post('/v2/scrape', body, { 'content-type': 'application/json' });

  it('must be JSON, and is not quoted back', async () => {
    await expectError(send('{"url": '), 400, 'BAD_REQUEST_INVALID_JSON', /not JSON/);
    await expectError(send(Buffer.from('{"url":"\xe9"}', 'latin1')), 400, 'BAD_REQUEST_INVALID_JSON', /UTF-8/);
    expect((await send('{"headers": {"Cookie": hush}}')).body.error).not.toContain('hush');
  });

  it('has limits', async () => {
    await expectError(send(' '.repeat(LIMITS.requestBytes + 1)), 413, 'REQUEST_TOO_LARGE', /10485760/);
    await expectError(send('['.repeat(100_000) + ']'.repeat(100_000)), 400, 'BAD_REQUEST', /100 levels/);
    await expectError(send(''), 400, 'BAD_REQUEST', /must be object/);
  });

  it('is read as curl and Windows send it', async () => {
    const text = JSON.stringify({ url: site.url('/fine') });
    expect((await sheaf.post('/v2/scrape', text, { 'content-type': 'application/x-www-form-urlencoded' })).status).toBe(
      200,
    );
    expect((await send(`\ufeff${text}`)).status).toBe(200);
    expect((await send(Buffer.from(`\ufeff${text}`, 'utf16le'))).status).toBe(200);
  });

  it('never causes an unknown error', async () => {
    const keys = ['formats', 'headers', 'location', 'includeTags', 'timeout', 'jsonOptions', 'actions', '__proto__'];
    const options = fc.dictionary(fc.constantFrom(...keys), fc.jsonValue({ maxDepth: 3 }), { minKeys: 1 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom('v1', 'v2'), options, async (version, given) => {
        expect((await sheaf.post(`/${version}/scrape`, { ...given, url: '' })).status).toBe(400);
      }),
    );
  });
});

describe("a site's fault has its own code", () => {
  const scrape = (url, options = {}) => sheaf.post('/v2/scrape', { url, ...options });

  it.each([
    ['/loop', 'SCRAPE_REDIRECT_LOOP', /redirect/],
    ['/bomb', 'SCRAPE_RESPONSE_TOO_LARGE', /32/],
    ['/photo', 'SCRAPE_UNSUPPORTED_FILE_ERROR', /png/i],
  ])('%s', (path, code, message) => expectError(scrape(site.url(path)), 500, code, message));

  it('a closed port', async () => {
    await expectError(scrape(`http://127.0.0.1:${await freePort()}/`), 500, 'SCRAPE_SITE_ERROR', /refused/i);
  });

  it('an untrusted certificate, unless verification is skipped', async () => {
    const secure = await startSite({ '/': '<p>Secure</p>' }, { tls: true });
    await expectError(scrape(secure.url('/')), 500, 'SCRAPE_SSL_ERROR', /skipTlsVerification/);
    expect((await sheaf.scrape(secure.url('/'), { skipTlsVerification: true })).markdown).toBe('Secure');
    await secure.close();
  });

  it.each(['never', 'always'])('a refused address, directly or by a redirect, with render %s', async (render) => {
    const outside = await startSite({ '/': '<p>Private</p>' }, { host: '127.0.0.2' });
    site.route('/leave', (_, response) => response.writeHead(302, { location: outside.url('/') }).end());
    await expectError(scrape(outside.url('/'), { render }), 403, 'EGRESS_DENIED', /SHEAF_EGRESS/);
    await expectError(scrape(site.url('/leave'), { render }), 403, 'EGRESS_DENIED', /SHEAF_EGRESS/);
    expect(outside.requests).toEqual([]);
    await outside.close();
  });

  it('a timeout', () => expectError(scrape(site.url('/silent'), { timeout: 1000 }), 408, 'SCRAPE_TIMEOUT', /1000 ms/));
});

it('keeps serving while other jobs burn their threads', async () => {
  site.route('/deep', `${'<div>'.repeat(400)}${'<p>x</p>'.repeat(20_000)}`);
  const explosive = {
    url: site.url('/deep'),
    timeout: 12_000,
    excludeTags: ['p ~ p ~ p ~ p:has(~ p ~ q), div:has(p ~ p ~ q)'],
  };
  let ended = 0;
  const burning = [1, 2].map(() => sheaf.post('/v2/scrape', explosive).finally(() => ended++));
  await expect.poll(() => requestsFor('/deep').length, { timeout: 10_000 }).toBe(2);
  expect((await sheaf.scrape(site.url('/fine'))).markdown).toContain('flail');
  expect(ended).toBe(0);
  for (const answer of burning) await expectError(answer, 408, 'SCRAPE_TIMEOUT', /12000 ms/);
  expect((await sheaf.scrape(site.url('/fine'))).markdown).toContain('flail');
});

it('answers unknown routes and ids in the same shape', async () => {
  await expectError(sheaf.get('/v2/scrapes'), 404, 'ROUTE_NOT_FOUND', /GET \/v2\/scrapes/);
  await expectError(sheaf.get('/v2/scrape/nothing'), 404, 'JOB_NOT_FOUND', /24 hours/);
  await expectError(sheaf.get('/v2/scrape/%zz'), 400, 'BAD_REQUEST', /url/i);
});
