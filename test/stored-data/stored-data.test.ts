import { createHmac } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { endOfJob, runJob } from '../support/bulk.ts';
import { eventually, finalStatus } from '../support/eventually.ts';
import { settledLog } from '../support/receiver.ts';
import { startSheaf } from '../support/sheaf.ts';
import { itemOf } from '../support/shop.ts';
import { answerOf } from './answers.ts';
import { ASKED, CACHED, callTool, keysCommand, learning, ONCE, TRACKED } from './calls.ts';
import { load } from './commands.ts';
import { at, CHAPTERS, KEY, LONG_TEXT, PUBLIC_URL, startWorld } from './world.ts';

// Whatever the year, Sheaf finds itself this long after the set was written.
const DOWNTIME_MS = 30_000;
const SETS = new URL('fixtures/', import.meta.url);

describe.concurrent.each(readdirSync(SETS))('the data set %s', (name) => {
  const read = (file) => readFileSync(new URL(`${name}/${file}`, SETS), 'utf8');
  const { writtenAt, facts, answers } = JSON.parse(read('notes.json'));
  let [world, api, worker, sheaf] = [null, null, null, null];
  const atRest = {};
  const inTurn = (title, test) => it(title, { concurrent: false }, test);

  beforeAll(async () => {
    world = await startWorld({ isWriting: false, clockShiftMs: Date.parse(writtenAt) + DOWNTIME_MS - Date.now() });
    await load(world.redis.url, read('redis.jsonl'));
    api = await startSheaf({ command: 'api', env: world.env });
    for (const path of Object.keys(answers)) atRest[path] = await answerOf(api.url, path);
    worker = await startSheaf({ command: 'worker', env: world.env });
    const client = api.withKey(KEY);
    const post = async (...call) => {
      const answer = await client.post(...call);
      return { ...answer, body: JSON.parse(JSON.stringify(answer.body).replaceAll(PUBLIC_URL, api.url)) };
    };
    sheaf = { ...client, post };
  });
  afterAll(async () => {
    await Promise.all([api?.stop(), worker?.stop()]);
    await world.close();
  });

  inTurn('answers all that the build which wrote it answered', async () => {
    expect(atRest).toMatchObject(answers);
    expect((await sheaf.get('/v2/jobs')).body.data.map(({ id }) => id)).toEqual(facts.jobs);
  });

  inTurn('goes on from its caches, its history and its idempotency key', async () => {
    const scrape = async (request) => (await sheaf.post('/v2/scrape', request)).body.data;
    expect((await scrape(CACHED)).markdown).toContain('The mill is open');
    expect((await scrape(TRACKED)).changeTracking).toMatchObject({
      changeStatus: 'changed',
      previousScrapeAt: facts.trackedAt,
      diff: { text: expect.stringContaining('-The mill is open') },
    });
    expect((await scrape(ASKED)).json).toEqual(itemOf(7));
    expect((await sheaf.post(...ONCE)).body.id).toBe(facts.once);
    expect([world.visits('/notice'), world.visits('/item/6'), world.model.requests]).toEqual([0, 0, []]);
  });

  inTurn('reads a new page by what it has learned, with no model', async () => {
    expect((await runJob(sheaf, '/v2/batch/scrape', learning([5]))).data[0].json).toEqual(itemOf(5));
    const picked = await sheaf.scrape(at('/item/5'), {
      formats: [{ type: 'json', extractor: 'auto' }],
      render: 'never',
    });
    expect([picked.json, world.model.requests]).toEqual([itemOf(5), []]);
  });

  inTurn('runs SQL over its batch', async () => {
    const query = facts.query ? { name: facts.query } : { sql: 'SELECT count(*) AS n FROM records' };
    expect((await sheaf.post(`/v2/jobs/${facts.batch}/query`, query)).body.data.rows).toEqual([{ n: 5 }]);
  });

  if (facts.enrich)
    inTurn('retries its enrich job, and pays only for the cell that is missing', async () => {
      await sheaf.post(`/v2/jobs/${facts.enrich}/retry`, { budget: { calls: 10 } });
      const { data } = await finalStatus(sheaf, `/v2/enrich/${facts.enrich}`);
      expect([data.map(({ values }) => values.name), world.model.requests.length]).toEqual([['A lamp', 'A lamp'], 1]);
    });

  if (facts.readMore)
    inTurn('reads on in its cut output', async () => {
      expect(await callTool(sheaf, 'read_more', facts.readMore)).toContain(LONG_TEXT.at(-1));
    });

  if (facts.keys)
    inTurn('knows its stored keys, their limits and their jobs', async () => {
      const { kept, revoked, listed, job } = facts.keys;
      expect(await keysCommand(['list'], world)).toMatchObject(listed);
      expect((await api.withKey(revoked).get('/v2/jobs')).status).toBe(401);
      expect((await sheaf.get(`/v2/batch/scrape/${job}`)).status).toBe(404);
      const { data } = await finalStatus(api.withKey(kept), `/v2/batch/scrape/${job}`);
      expect(data.map(({ markdown }) => markdown)).toEqual(['It came late.']);
    });

  inTurn('does its queued jobs, and ends the session of the dead worker', async () => {
    expect((await finalStatus(sheaf, `/v2/scrape/${facts.queued}`)).data.markdown).toBe('It waited in the queue.');
    await eventually(async () =>
      expect((await sheaf.get(`/v2/scrape/${facts.upload}`)).body.data.markdown).toBe('It was uploaded.'),
    );
    const step = await sheaf.post(`/v2/sessions/${facts.openSession}/steps`, { type: 'snapshot' });
    expect(step.body.code).toBe('SESSION_ENDED');
  });

  inTurn('finishes its crawl, fetching no page that it had, and delivers every event once', async () => {
    const pages = ['/book/', ...CHAPTERS];
    expect(await endOfJob(sheaf, `/v2/crawl/${facts.crawl}`)).toMatchObject({
      status: 'completed',
      paths: pages,
      errors: [],
    });
    expect(pages.map(world.visits)).toEqual([0, 0, 0, 1, 1]);
    await settledLog(sheaf, facts.crawl, pages.length + 2);
    const { calls, types } = world.hooks.down;
    expect(types().sort()).toEqual(['crawl.completed', ...pages.map(() => 'crawl.page'), 'crawl.started']);
    const { secret } = answers['/v2/webhooks/secret'].data;
    for (const { raw, headers } of calls)
      expect(headers['x-firecrawl-signature']).toBe(`sha256=${createHmac('sha256', secret).update(raw).digest('hex')}`);
    expect(world.hooks.up.calls).toEqual([]);
  });

  inTurn('does not repeat the actions that had begun', async () => {
    expect((await finalStatus(sheaf, `/v2/scrape/${facts.acted}`)).status).toBe('failed');
    expect(world.visits('/ordered')).toBe(0);
    expect([...api.logs(), ...worker.logs()].filter(({ level }) => level === 'error' || level >= 50)).toEqual([]);
  });
});
