import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import Firecrawl from '@mendable/firecrawl-js';
import FirecrawlV1 from 'firecrawl-js-v1';
import { WebSocket } from 'undici';
import { describe, expect, it, vi } from 'vitest';
import { runJob } from './support/bulk.ts';
import { eventually } from './support/eventually.ts';
import { gate } from './support/gate.ts';
import { useService } from './support/service.ts';
import { startSheaf } from './support/sheaf.ts';

// The 4.x client only polls where there is no WebSocket, as on Node 20.
vi.stubGlobal('WebSocket', WebSocket);

const { sheaf, site } = useService(
  {
    '/page': '<h1>Lamp</h1><p>It is made of brass.</p>',
    '/loop': (request, response) => response.writeHead(302, { location: request.url }).end(),
    '/big': (_request, response) => response.writeHead(200, { 'content-type': 'text/plain' }).end('word '.repeat(8e5)),
  },
  { SHEAF_API_KEYS: 'one,two' },
);
const api = () => sheaf.withKey('one');
const pages = (count) => Array.from({ length: count }, (_, index) => site.url(`/page?n=${index}`));
const sourcesOf = (documents) => documents.map(({ metadata }) => metadata.sourceURL).sort();

/** A batch with two documents, and `later` pages that wait for `open`. */
async function halfDone(later = 1, client = api()) {
  const [door, path] = [gate(), `/${randomUUID()}`];
  site.route(path, door.route);
  const urls = [...pages(2), ...Array.from({ length: later }, (_, index) => site.url(`${path}?${index}`))];
  const { id, url } = (await client.post('/v2/batch/scrape', { urls, render: 'never' })).body;
  await eventually(async () => expect((await client.get(url)).body.completed).toBe(2));
  return { id, url, urls: urls.sort(), open: door.open };
}

function watch(url, key = 'one', headers = {}) {
  const socket = new WebSocket(url.replace('http', 'ws'), { protocols: key ? [key] : [], headers });
  const frames = [];
  socket.addEventListener('message', ({ data }) => frames.push(JSON.parse(data)));
  const closed = new Promise((resolve) =>
    socket.addEventListener('close', ({ code, reason }) => resolve({ code, ...JSON.parse(reason || '{}') })),
  );
  return { socket, frames, closed, caughtUp: () => eventually(() => expect(frames[0].type).toBe('catchup')) };
}

async function listen(id, headers = {}, url = sheaf.url) {
  const response = await fetch(`${url}/v2/jobs/${id}/events`, { headers: { authorization: 'Bearer one', ...headers } });
  const events = async () =>
    [...(await response.text()).matchAll(/^(?:id: (\d+)\n)?event: (\w+)\ndata: (.*)\n\n/gm)].map(
      ([, id, type, data]) => ({
        id: Number(id),
        type,
        data: JSON.parse(data),
      }),
    );
  return { response, events };
}
const typesOf = (events) => events.map(({ type }) => type);

describe('the websocket', () => {
  it('echoes the key, catches up, and gives each later document once', async () => {
    const job = await halfDone(110);
    const { socket, frames, closed, caughtUp } = watch(job.url);
    await caughtUp();
    expect(socket.protocol).toBe('one');
    expect(frames[0].data).toMatchObject({ success: true, status: 'scraping', completed: 2, total: 112 });
    job.open();
    expect(await closed).toEqual({ code: 1000, type: 'done' });
    expect(sourcesOf([...frames[0].data.data, ...frames.slice(1).map(({ data }) => data)])).toEqual(job.urls);
  });

  it('serves the 4.x watcher', async () => {
    const job = await halfDone(3);
    const watcher = new Firecrawl({ apiKey: 'one', apiUrl: sheaf.url }).watcher(job.id, { kind: 'batch' });
    const [documents, endings] = [[], []];
    watcher.on('document', (document) => documents.push(document));
    watcher.on('done', (ending) => endings.push(ending)).on('error', (ending) => endings.push(ending));
    watcher.once('snapshot', job.open);
    await watcher.start();
    expect(sourcesOf(documents)).toEqual(job.urls);
    expect(endings).toMatchObject([{ status: 'completed', completed: 5, data: { length: 5 } }]);
  });

  it('serves the 1.x watcher', async () => {
    const client = new FirecrawlV1({ apiKey: 'one', apiUrl: sheaf.url });
    const watcher = await client.batchScrapeUrlsAndWatch(pages(5));
    const documents = [];
    watcher.addEventListener('document', ({ detail }) => documents.push(detail));
    expect((await once(watcher, 'done'))[0].detail.status).toBe('completed');
    expect(sourcesOf(documents)).toEqual(pages(5));
  });

  it('holds back the ending of a job that is too large for one frame', async () => {
    const urls = [1, 2, 3].map((n) => site.url(`/big?${n}`));
    const { url } = await runJob(api(), '/v2/batch/scrape', { urls, formats: ['rawHtml'], render: 'never' });
    const { frames, closed } = watch(url);
    expect((await closed).type).toBe('done');
    expect([typesOf(frames), frames[0].data.status]).toEqual([['catchup', 'document'], 'scraping']);
  });

  it('closes with the code for each refusal', async () => {
    const { id } = await runJob(api(), '/v2/batch/scrape', { urls: pages(1) });
    for (const [key, code] of [
      ['wrong', 3000],
      ['', 3000],
      ['two', 1008],
    ]) {
      const { frames, closed } = watch(`${sheaf.url}/v1/crawl/${id}`, key);
      expect([await closed, frames]).toMatchObject([{ code, type: 'error' }, []]);
    }
    expect((await watch(`${sheaf.url}/v2/crawl/${id}`, '', { authorization: 'Bearer one' }).closed).code).toBe(1000);
    const plain = await sheaf.get(`/v2/crawl/${id}`, { 'sec-websocket-protocol': 'one' });
    expect(plain.status).toBe(401);
  });

  it('stops the 4.x watcher of an unknown job', async () => {
    const watcher = new Firecrawl({ apiKey: 'one', apiUrl: sheaf.url }).watcher(randomUUID());
    const endings = [];
    watcher.on('done', (ending) => endings.push(ending)).on('error', (ending) => endings.push(ending));
    await watcher.start();
    await eventually(() =>
      expect(endings).toMatchObject([{ error: expect.stringContaining('No crawl') }, { status: 'failed' }]),
    );
  });
});

describe('the event stream', () => {
  it('gives each event once, and goes on from an id', async () => {
    const job = await halfDone(3);
    const live = await listen(job.id);
    expect(live.response.headers.get('content-type')).toContain('text/event-stream');
    job.open();
    const events = await live.events();
    expect(events.map(({ id }) => id)).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(sourcesOf(events.slice(1, -1).map(({ data }) => data))).toEqual(job.urls);
    expect(events[6]).toMatchObject({ type: 'completed', data: { counts: { total: 5, completed: 5 } } });

    const from = (id) => listen(job.id, { 'last-event-id': id });
    expect(await (await from('4')).events()).toEqual(events.slice(4));
    for (const [id, status] of [
      ['7', 204],
      ['8', 400],
      ['x', 400],
    ])
      expect((await from(id)).response.status).toBe(status);
  });

  it('tells of failed pages, and leaves out an ending that a retry undid', async () => {
    const { id } = await runJob(api(), '/v2/batch/scrape', { urls: [site.url('/loop')] });
    await api().post(`/v2/jobs/${id}/retry`);
    const events = await (await listen(id)).events();
    expect(typesOf(events)).toEqual(['started', 'pageError', 'started', 'pageError', 'completed']);
    expect(events[1].data).toMatchObject({ url: site.url('/loop'), code: 'SCRAPE_REDIRECT_LOOP' });
  });

  it('follows a scrape', async () => {
    const door = gate();
    site.route('/single', door.route);
    const start = async (path) =>
      (await api().post('/v2/scrape', { url: site.url(path), async: true, render: 'never' })).body.id;
    const live = await listen(await start('/single'));
    door.open();
    expect(await live.events()).toMatchObject([
      { type: 'started' },
      { data: { markdown: 'The gate is open.' } },
      { type: 'completed' },
    ]);
    expect((await (await listen(await start('/loop'))).events())[1].data.code).toBe('SCRAPE_REDIRECT_LOOP');
  });
});

it.each([
  ['cancelled', 'crawl', 1000],
  ['erased', 'jobs', 1008],
])('both end when the job is %s', async (ending, route, code) => {
  const job = await halfDone();
  const [socket, stream] = [watch(job.url), await listen(job.id)];
  await socket.caughtUp();
  await api().request('DELETE', `/v2/${route}/${job.id}`);
  expect(await socket.closed).toMatchObject({ code, type: 'error' });
  expect((await stream.events()).at(-1).type).toBe(ending);
  job.open();
});

it('with no keys, another site is refused, and a stopping server ends both', async () => {
  const open = await startSheaf();
  const job = await halfDone(1, open);
  try {
    const foreign = watch(job.url, 'any', { origin: 'http://other.test' });
    expect([(await foreign.closed).code, foreign.frames]).toEqual([1006, []]);

    const [socket, stream] = [watch(job.url, 'any'), await listen(job.id, { 'last-event-id': '3' }, open.url)];
    await socket.caughtUp();
    open.child.kill('SIGINT');
    expect(await socket.closed).toMatchObject({ code: 1001, type: 'error' });
    expect([stream.response.status, await stream.events()]).toEqual([200, []]);
  } finally {
    job.open();
    if (!open.child.killed) open.child.kill('SIGINT');
  }
  expect((await open.ended).code).toBe(0);
});
