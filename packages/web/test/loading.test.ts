import { gzipSync } from 'node:zlib';
import { LIMITS } from '@sheaf/contract';
import { describe, expect, test, vi } from 'vitest';
import { html, never, redirect, reply, request, serve, sharedWeb, text } from './support.ts';

const web = sharedWeb();

describe.each(['fetchPage', 'renderPage'])('%s', (method) => {
  const load = (url, options = {}) => web[method](request(url, options));
  const fails = (url, code, retryable = false) => expect(load(url)).rejects.toMatchObject({ code, retryable });

  test('follows Location in any script, and Refresh', async () => {
    const site = await serve({
      '/': redirect(Buffer.from('/café').toString('latin1')),
      '/caf%C3%A9': reply(200, { refresh: "0; URL='/end'" }, 'Moved'),
      '/end': '<p>Arrivé</p>',
    });
    const page = await load(site.url());
    expect(page).toMatchObject({ url: site.url('/end'), statusCode: 200, contentType: 'text/html; charset=utf-8' });
    expect(text(page)).toBe('Arrivé');
  });

  test.each([
    [429, 'Slow down'],
    [503, ''],
    [401, 'Log in'],
  ])('gives a %d as a page, from one request', async (statusCode, body) => {
    const site = await serve({ '/': reply(statusCode, { 'retry-after': '7', 'www-authenticate': 'Basic' }, body) });
    const page = await load(site.url());
    expect(page).toMatchObject({ statusCode, retryAfterMs: 7000 });
    expect(text(page)).toBe(body);
    expect(site.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });

  test("the caller's secrets follow a redirect on the site, and never off it", async () => {
    const site = await serve({ '/end': 'End' });
    site.route('/', redirect(site.at('www.shop.test', '/same')));
    site.route('/same', redirect(site.at('other.test', '/end')));
    const headers = { Cookie: 'a=1; b=2', 'X-Key': 'k', 'User-Agent': 'Mine' };
    const page = await load(site.at('me:p%40ss@shop.test'), { headers });
    const secrets = ['a=1; b=2', 'k', `Basic ${btoa('me:p@ss')}`, 'Mine'];
    expect(site.requests.map(({ headers: h }) => [h.cookie, h['x-key'], h.authorization, h['user-agent']])).toEqual([
      secrets,
      secrets,
      [undefined, undefined, undefined, 'Mine'],
    ]);
    expect(site.requests.filter(({ headers }) => headers['proxy-authorization'])).toEqual([]);
    expect(page.url).toBe(site.at('other.test', '/end'));
  });

  test('a redirect to itself that sets a cookie works, and the next job does not have the cookie', async () => {
    const site = await serve({
      '/': (q, r) => (q.headers.cookie ? reply(200, {}, 'In') : redirect('/', { 'set-cookie': 'seen=1' }))(q, r),
    });
    expect(text(await load(site.url()))).toBe('In');
    await load(site.url());
    expect(site.requests.map(({ headers }) => headers.cookie)).toEqual([undefined, 'seen=1', undefined, 'seen=1']);
  });

  test('speaks as a phone in the language of the place', async () => {
    const site = await serve({ '/': 'Hallo' });
    await load(site.url(), { mobile: true, location: { country: 'de' } });
    expect(site.requests[0].headers['user-agent']).toContain('Mobile');
    expect(site.requests[0].headers['accept-language']).toBe('de-DE,de;q=0.9');
  });

  test('a refused address sees nothing, first or after a redirect', async () => {
    const refused = await serve({ '/': 'Secret' }, { host: '127.0.0.2' });
    const secure = await serve({ '/': 'Secret' }, { host: '127.0.0.2', tls: true });
    const site = await serve({ '/': redirect(refused.url()) });
    for (const url of [refused.url(), site.url(), secure.url()]) await fails(url, 'EGRESS_DENIED');
    expect([...refused.requests, ...secure.requests]).toEqual([]);
  });

  test('verifies TLS unless told not to', async () => {
    const site = await serve({ '/': 'Safe' }, { tls: true });
    expect(text(await load(site.url(), { skipTlsVerification: true }))).toBe('Safe');
    await expect(load(site.url())).rejects.toMatchObject({
      code: 'SCRAPE_SSL_ERROR',
      message: expect.stringContaining('skipTlsVerification'),
    });
    await fails((await serve({})).url().replace('http:', 'https:'), 'SCRAPE_SSL_ERROR');
  });

  test('tells DNS faults that last from those that pass', async () => {
    const site = await serve({});
    await fails(site.at('missing.test'), 'SCRAPE_DNS_RESOLUTION_ERROR');
    await fails(site.at('flaky.test'), 'SCRAPE_DNS_RESOLUTION_ERROR', true);
  });

  test('a refused connection lasts, and its message has no password', async () => {
    const site = await serve({});
    await site.close();
    const error = await load(site.at('me:hunter2@127.0.0.1')).catch((fault) => fault);
    expect(error).toMatchObject({ code: 'SCRAPE_SITE_ERROR', retryable: false });
    expect(error.message).toContain('refused');
    expect(error.message).not.toContain('hunter2');
  });

  const half = (headers) => (_q, r) =>
    r.writeHead(200, { 'content-type': 'text/html', ...headers }).write('<p>Half', () => r.socket.end());
  const bomb = gzipSync(Buffer.alloc(LIMITS.responseBytes + 1, ' '));

  test.each([
    ['a reset', (q) => q.socket.resetAndDestroy(), 'SCRAPE_SITE_ERROR', true],
    ['a short body', half({ 'content-length': 999 }), 'SCRAPE_SITE_ERROR', true],
    ['a short chunked body', half({ connection: 'close' }), 'SCRAPE_SITE_ERROR', true],
    ['an answer that is not HTTP', (q) => q.socket.end('hello\r\n'), 'SCRAPE_SITE_ERROR', false],
    ['a loop', redirect('/'), 'SCRAPE_REDIRECT_LOOP', false],
    ['a redirect out of HTTP', redirect('data:text/html,hello'), 'SCRAPE_SITE_ERROR', false],
    [
      'a declared size past the limit',
      (_q, r) => r.writeHead(200, { 'content-type': 'text/html', 'content-length': 2 ** 30 }).write('<p>'),
      'SCRAPE_RESPONSE_TOO_LARGE',
      false,
    ],
    [
      'a size past it once unpacked',
      reply(200, { 'content-encoding': 'gzip' }, bomb),
      'SCRAPE_RESPONSE_TOO_LARGE',
      false,
    ],
  ])('gives %s its code', async (_name, route, code, retryable) => {
    await fails((await serve({ '/': route })).url(), code, retryable);
  });

  test.each([
    [{ 'content-type': 'application/json' }, '{"a":"<b>"}'],
    [{ 'content-type': 'application/pdf', 'content-disposition': 'attachment' }, '%PDF-1.4'],
  ])('gives a file as it is: %o', async (headers, body) => {
    const page = await load((await serve({ '/': reply(200, headers, body) })).url());
    expect(page).toMatchObject({ renderedWith: 'http', contentType: headers['content-type'] });
    expect(html(page)).toBe(body);
  });

  test('rejects with the reason of an abort, and hangs up', async () => {
    const control = new AbortController();
    const hungUp = vi.fn();
    const site = await serve({
      '/': (_q, r) => {
        r.on('close', hungUp);
        control.abort('enough');
      },
    });
    await expect(load(site.url(), { signal: control.signal })).rejects.toBe('enough');
    await expect.poll(() => hungUp.mock.calls.length, { timeout: 20_000 }).toBe(1);
  });

  test('refuses bad input, and ends at the deadline with no signal', async () => {
    const site = await serve({ '/': never });
    await fails('data:text/html,hello', 'INVALID_URL');
    await expect(load(site.url(), { headers: { a: 'b\r\nc: d' } })).rejects.toMatchObject({ code: 'BAD_REQUEST' });
    await expect(load(site.url(), { deadline: Date.now() - 900 })).rejects.toMatchObject({ code: 'SCRAPE_TIMEOUT' });
  });
});
