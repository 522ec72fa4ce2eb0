import { expect, it } from 'vitest';
import { retryAfterMsOf } from '../src/http/retries.ts';
import { Sheaf, SheafError, unwrap } from '../src/index.ts';
import { failure, json, scripted } from './support.ts';

const PAGE = json({ success: true, data: { markdown: 'Hello' } });
const BUSY = failure(503, 'SERVICE_UNAVAILABLE');
const keysOf = (requests) => requests.map(({ headers }) => headers['idempotency-key']);

it('repeats a call under one key, also when its answer breaks off, and gives the next call another', async () => {
  const cut = (response) => {
    response.writeHead(200, { 'content-type': 'application/json' }).write('{"succ', () => response.destroy());
  };
  const { sheaf, requests, bodies } = await scripted(
    { '/v2/scrape': [cut, BUSY, PAGE] },
    { basePath: '/behind/proxy', apiKey: 'secret\n' },
  );
  expect(await sheaf.scrape('a.example')).toEqual({ markdown: 'Hello' });
  await sheaf.scrape('a.example');
  await sheaf.scrape('a.example', { idempotencyKey: 'mine' });
  const [key] = keysOf(requests);
  expect(keysOf(requests)).toEqual([key, key, key, expect.not.stringContaining(key), 'mine']);
  expect(new Set(bodies)).toEqual(new Set(['{"url":"a.example","async":false}']));
  expect(requests[0].headers.authorization).toBe('Bearer secret');
});

it('sends a file again, byte for byte', async () => {
  const { sheaf, bodies } = await scripted({ '/v2/parse': [BUSY, PAGE] });
  await sheaf.parse(Buffer.from('-a,b-').subarray(1, 4), { fileName: 'table.csv', onlyMainContent: false });
  expect(bodies[0]).toMatch(/{"onlyMainContent":false}.*filename="table.csv".*\r\n\r\na,b\r\n/s);
  expect(bodies[1]).toBe(bodies[0]);
});

it.each([
  ['GET', '/v2/jobs', BUSY, 3],
  ['POST', '/v2/jobs/7/query', failure(429, 'SESSION_LIMIT'), 3],
  ['GET', '/ready', BUSY, 1],
  ['POST', '/v2/sessions/7/steps', BUSY, 1],
  ['POST', '/v2/webhooks/secret/rotate', BUSY, 1],
  ['PUT', '/v2/extractors/lamps', BUSY, 1],
  ['DELETE', '/v2/jobs/7', BUSY, 1],
  ['POST', '/v2/scrape', failure(500, 'SCRAPE_SITE_ERROR'), 1],
  ['POST', '/v2/scrape', failure(408, 'SCRAPE_TIMEOUT'), 1],
])('sends %s %s as often as is safe and of use', async (method, path, reply, times) => {
  const { sheaf, requests } = await scripted({ [path]: [reply] }, { maxRetries: 2 });
  await expect(unwrap(sheaf.api[method](path))).rejects.toThrow(SheafError);
  expect(requests).toHaveLength(times);
});

it('waits for Retry-After until it is aborted, and leaves a long wait to the caller', async () => {
  const later = (seconds) => failure(503, 'SERVICE_UNAVAILABLE', seconds);
  const { sheaf, requests } = await scripted({ '/v2/scrape': [later('120'), later('50'), PAGE] });
  await expect(sheaf.scrape('a')).rejects.toMatchObject({ status: 503, retryAfterMs: 120_000, message: 'It failed.' });
  const signal = AbortSignal.timeout(700);
  await expect(sheaf.scrape('a', { signal })).rejects.toMatchObject({ name: 'TimeoutError' });
  expect(requests.length).toBeLessThan(3);

  const waitOf = (value) => retryAfterMsOf(new Response('', { headers: { 'retry-after': value } }));
  expect(waitOf(new Date(Date.now() + 3_600_000).toUTCString())).toBeGreaterThan(3_000_000);
  expect([waitOf('soon'), waitOf(new Date(0).toUTCString())]).toEqual([undefined, 0]);
});

it('aborts a call that is in flight', async () => {
  const stop = new AbortController();
  const { sheaf } = await scripted({ '/v2/scrape': [() => stop.abort(new Error('Enough'))] });
  await expect(sheaf.scrape('a', { signal: stop.signal })).rejects.toThrow('Enough');
});

it.each([
  [(response) => response.writeHead(502).end('<h1>Bad gateway</h1>'), 'UNEXPECTED_ANSWER', 502],
  [(response) => response.writeHead(401).end(), 'UNEXPECTED_ANSWER', 401],
  [(response) => response.end('<h1>Welcome</h1>'), 'UNEXPECTED_ANSWER', 0],
  [json(null), 'UNEXPECTED_ANSWER', 200],
  [(response) => response.destroy(), 'CONNECTION_FAILED', 0],
])("gives a code to a fault that is not the API's (%#)", async (reply, code, status) => {
  const { sheaf } = await scripted({ '/v2/scrape': [reply] }, { maxRetries: 0 });
  await expect(sheaf.scrape('a')).rejects.toMatchObject({ name: 'SheafError', code, status });
});

it('refuses settings and ids that cannot work, without quoting a secret', () => {
  const bad = [
    { baseUrl: 'localhost:3002' },
    { baseUrl: 'http://me:hush@a' },
    { apiKey: 'hush\nx' },
    { maxRetries: -1 },
  ];
  for (const options of bad) expect(() => new Sheaf(options)).toThrow(/^(?!.*hush)(baseUrl|apiKey|maxRetries) /s);
  for (const id of ['', '..']) expect(() => new Sheaf().job(id)).toThrow('is not an id');
});
