import { once } from 'node:events';
import { expect, it } from 'vitest';
import { json, scripted } from './support.ts';

const summary = (status, completed = 0, more = {}) =>
  json({ data: { kind: 'crawl', status, counts: { completed }, ...more } });
const stream = (text) => (response) => response.writeHead(200, { 'content-type': 'text/event-stream' }).write(text);
const NEVER_MS = 3_600_000;

it('learns of the end by its event, and closes the stream', async () => {
  const closings = [];
  const events = (response) => {
    closings.push(once(response, 'close'));
    stream(': open\n\nid: 2\nevent: completed\ndata: {}\n\n')(response);
  };
  const { sheaf } = await scripted({
    '/v2/jobs/7': [summary('scraping'), summary('completed')],
    '/v2/jobs/7/events': [events],
  });
  expect((await sheaf.job('7').wait({ pollMs: NEVER_MS })).status).toBe('completed');
  expect(await Promise.all(closings)).toHaveLength(1);
});

it.each([
  ['refused', (response) => response.writeHead(403).end()],
  ['held back', () => {}],
  ['garbled', stream('event: page\ndata: {\n\n')],
])('polls when the stream is %s, and reports each change once', async (_name, events) => {
  const { sheaf } = await scripted({
    '/v2/jobs/7': [summary('scraping'), summary('scraping'), summary('scraping', 1), summary('failed', 1)],
    '/v2/jobs/7/events': [events],
  });
  const seen = [];
  await sheaf
    .job('7')
    .wait({ pollMs: 5, onProgress: ({ status, counts }) => seen.push(`${status} ${counts.completed}`) });
  expect(seen).toEqual(['scraping 0', 'scraping 1', 'failed 1']);
});

it('stops waiting when it is aborted', async () => {
  const stop = new AbortController();
  const { sheaf } = await scripted({
    '/v2/jobs/7': [summary('scraping')],
    '/v2/jobs/7/events': [() => stop.abort(new Error('Enough'))],
  });
  await expect(sheaf.job('7').wait({ pollMs: NEVER_MS, signal: stop.signal })).rejects.toThrow('Enough');
});

it("gives every result of a failed job and then its error, and follows no other host's address", async () => {
  const { sheaf, requests } = await scripted({
    '/v2/jobs/7': [summary('failed', 3, { code: 'BUDGET_EXCEEDED', error: 'Spent.' })],
    '/v2/crawl/7': [
      json({ status: 'scraping', data: [1] }),
      json({ status: 'scraping', data: [] }),
      json({ status: 'failed', data: [2], next: 'http://127.0.0.1:1/?skip=2' }),
      json({ status: 'failed', data: [3] }),
    ],
    '/v2/crawl/7/errors': [
      json({ errors: [1], skipped: [], robotsBlocked: [], next: 'http://127.0.0.1:1/?skip=500' }),
      json({ errors: [2], skipped: [3], robotsBlocked: [] }),
    ],
  });
  const seen = [];
  const loop = async () => {
    for await (const result of sheaf.job('7').results({ pollMs: 1 })) seen.push(result);
  };
  await expect(loop()).rejects.toMatchObject({ code: 'BUDGET_EXCEEDED', message: 'Spent.' });
  expect(seen).toEqual([1, 2, 3]);
  expect(await sheaf.job('7').errors()).toEqual({ errors: [1, 2], skipped: [3], robotsBlocked: [] });
  expect(requests.flatMap(({ url }) => url.split('skip=')[1] ?? [])).toEqual(['0', '1', '1', '2', '0', '500']);
});
