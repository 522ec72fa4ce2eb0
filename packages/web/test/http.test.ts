import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { describeResponse, redirectTarget } from '../src/http/response-headers.ts';
import { acceptLanguage, timeZoneOf } from '../src/request/locale.ts';
import { maySeeSecrets } from '../src/request/site.ts';
import { html, redirect, reply, request, serve, sharedWeb } from './support.ts';

const web = sharedWeb();
const PAGE = '<p>Grüße</p>'.repeat(100);
const fetchRoute = async (route) => web.fetchPage(request((await serve({ '/': route })).url()));

test.each([
  ['gzip', gzipSync(PAGE)],
  ['deflate', deflateSync(PAGE)],
  ['deflate', deflateRawSync(PAGE)],
  ['br', brotliCompressSync(PAGE)],
  ['GZIP, br', brotliCompressSync(gzipSync(PAGE))],
  ['gzip', PAGE],
  ['utf-8', PAGE],
])('reads a body labelled %s', async (coding, body) => {
  expect(html(await fetchRoute(reply(200, { 'content-encoding': coding }, body)))).toBe(PAGE);
});

test('a compressed body that is cut short is a passing fault', async () => {
  const route = reply(200, { 'content-encoding': 'gzip' }, gzipSync(PAGE).subarray(0, 30));
  await expect(fetchRoute(route)).rejects.toMatchObject({ code: 'SCRAPE_SITE_ERROR', retryable: true });
});

test('an endless body is refused at the limit', async () => {
  const chunk = Buffer.alloc(2 ** 20);
  const route = (_q, r) => r.on('drain', () => r.write(chunk)).write(chunk);
  await expect(fetchRoute(route)).rejects.toMatchObject({ code: 'SCRAPE_RESPONSE_TOO_LARGE' });
});

test('the endless body of a redirect is not waited for', async () => {
  const site = await serve({ '/': (_q, r) => r.writeHead(302, { location: '/end' }).write('…'), '/end': 'End' });
  expect(html(await web.fetchPage(request(site.url())))).toBe('End');
});

test('connections are used again', async () => {
  const site = await serve({ '/': redirect('/port'), '/port': (q, r) => r.end(String(q.socket.remotePort)) });
  const ports = new Set();
  for (let run = 0; run < 10; run++) ports.add(html(await web.fetchPage(request(site.url()))));
  expect(ports.size).toBeLessThan(4);
});

test.each([
  ['120', 120_000],
  ['Sun, 06 Nov 1994 08:50:00 GMT', 60_000],
  ['Sun Nov  6 08:50:00 1994', 60_000],
  ['Sun, 06 Nov 1994 08:00:00 GMT', 0],
  ['-5', undefined],
  ['soon', undefined],
])('Retry-After: %s', (value, ms) => {
  expect(describeResponse(429, { 'retry-after': value, date: 'Sun, 06 Nov 1994 08:49:00 GMT' }).retryAfterMs).toBe(ms);
});

test.each(['300; url=/next', '0', '1; url=/', 'soon'])('Refresh: %s is no redirect', (refresh) => {
  expect(redirectTarget(200, { refresh }, new URL('http://shop.test/'))).toBeUndefined();
});

test.each([
  ['http://shop.co.uk', 'https://www.shop.co.uk', true],
  ['https://shop.co.uk', 'http://shop.co.uk', false],
  ['https://shop.co.uk', 'https://other.co.uk', false],
  ['https://a.github.io', 'https://b.github.io', false],
  ['http://127.0.0.1:3000', 'http://127.0.0.1:4000', false],
  ['http://127.0.0.1', 'http://127.1.0.1', false],
])('secrets for %s may go to %s: %s', (home, url, allowed) => {
  expect(maySeeSecrets(new URL(home), new URL(url))).toBe(allowed);
});

test.each([
  [undefined, 'en-US,en;q=0.9', undefined],
  [{ country: 'US' }, 'en-US,en;q=0.9', 'America/New_York'],
  [{ country: 'jp' }, 'ja-JP,ja;q=0.9', 'Asia/Tokyo'],
  [{ country: '?', languages: ['fr_CA', 'a\nb', 'en'] }, 'fr-CA,en;q=0.9,fr;q=0.8', undefined],
])('location %o', (location, languages, zone) => {
  expect([acceptLanguage(location), timeZoneOf(location)]).toEqual([languages, zone]);
});
