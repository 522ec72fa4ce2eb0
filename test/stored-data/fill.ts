import { eventually, finalStatus } from '../support/eventually.ts';
import { SHOP_SCHEMA as schema } from '../support/shop.ts';
import { ASKED, CACHED, callTool, keysCommand, learning, ONCE, TRACKED } from './calls.ts';
import { at, PUBLIC_URL } from './world.ts';

export const until = (what, isSo) =>
  eventually(async () => {
    if (!(await isSo())) throw new Error(`Still waiting for ${what}`);
  });

/** The body of an answer that must be a success. */
export async function sure(call) {
  const { status, body } = await call;
  if (status !== 200) throw new Error(`${status} ${JSON.stringify(body)}`);
  return body;
}

/** Makes one of everything that is at rest. Gives what the test must know, and the paths whose answers are to be kept. */
export async function fillFinished(sheaf, hasRoute) {
  const paths = ['/v2/extractors/lamps', '/v2/extractors/lamps?version=1', '/v2/webhooks/secret'];
  async function run(route, ...request) {
    const { id } = await sure(sheaf.post(route, ...request));
    await finalStatus(sheaf, `${route}/${id}`);
    paths.push(`${route}/${id}`, `/v2/jobs/${id}`, `/v2/jobs/${id}/events`);
    return id;
  }

  await sure(sheaf.post('/v2/webhooks/secret/rotate', {}));
  const cached = (await sure(sheaf.post('/v2/scrape', CACHED))).data;
  const tracked = (await sure(sheaf.post('/v2/scrape', TRACKED))).data;
  await sure(sheaf.post('/v2/scrape', ASKED));
  await sheaf.scrape(at('/app'));
  const once = await run(...ONCE);
  await run('/v2/scrape', { url: at('/loop'), async: true });
  const viewport = { width: 64, height: 64 };
  const { screenshot } = await sheaf.scrape(at('/item/0'), { formats: [{ type: 'screenshot', viewport }] });
  paths.push(`/v2/scrape/${cached.metadata.scrapeId}`, screenshot.replace(PUBLIC_URL, ''));

  await sure(sheaf.request('PUT', '/v2/extractors/lamps', { schema, urlPatterns: ['/item/*'] }));
  const request = learning([0, 1, 2, 3, 4]);
  const batch = await run('/v2/batch/scrape', {
    ...request,
    urls: [...request.urls, at('/loop')],
    webhook: at('/hook/up'),
  });
  const deliveries = `/v2/jobs/${batch}/deliveries`;
  await until('the deliveries', async () => {
    const { pending, data } = await sure(sheaf.get(deliveries));
    return !pending && data.at(-1)?.type === 'batch_scrape.completed';
  });
  paths.push(deliveries, `/v2/batch/scrape/${batch}/errors`);
  await run('/v2/extract', { urls: [at('/item/1')], schema });

  const session = (await sure(sheaf.post('/v2/sessions', { url: at('/item/0') }))).data.id;
  await sure(sheaf.post(`/v2/sessions/${session}/steps`, { type: 'snapshot' }));
  await sure(sheaf.request('DELETE', `/v2/sessions/${session}`));
  paths.push(`/v2/sessions/${session}/trace`);

  const facts = { once, batch, trackedAt: tracked.metadata.fetchedAt };
  if (hasRoute('/v2/queries')) {
    for (const sql of ['SELECT 1', 'SELECT count(*) AS n FROM records'])
      await sure(sheaf.request('PUT', '/v2/queries/count', { sql }));
    paths.push('/v2/queries', '/v2/queries/count?version=1');
    facts.query = 'count';
  }
  if (hasRoute('/v2/enrich')) {
    // The budget stops it at the second row, so its cells are kept for a retry.
    const steps = [{ type: 'map', as: 'name', template: 'Name {{text}}' }];
    const rows = [{ text: 'first' }, { text: 'second' }];
    facts.enrich = await run('/v2/enrich', { rows, steps, budget: { calls: 1 }, maxConcurrency: 1 });
  }
  paths.push(...['/v2/team/credit-usage', '/v2/team/token-usage', '/v2/usage'].filter(hasRoute));
  const cut = await callTool(sheaf, 'scrape', { url: at('/long'), maxCharacters: 500 });
  if (cut) facts.readMore = JSON.parse(/read_more with (\{.*\})/.exec(cut)[1]);
  return { facts, paths };
}

/** Leaves work in the hands of a worker that is about to be killed. */
export async function fillInHand(sheaf, { visits, hooks }) {
  const book = { url: at('/book/'), maxConcurrency: 1, sitemap: 'skip', webhook: at('/hook/down') };
  const crawl = (await sure(sheaf.post('/v2/crawl', { ...book, scrapeOptions: { render: 'never' } }))).id;
  const openSession = (await sure(sheaf.post('/v2/sessions', {}))).data.id;
  const actions = [
    { type: 'click', selector: 'button' },
    { type: 'wait', selector: '#never' },
  ];
  const acted = (await sure(sheaf.post('/v2/scrape', { url: at('/order'), actions, async: true }))).id;
  await until('work in hand', () => visits('/book/3') && visits('/ordered') && hooks.down.calls.length >= 3);
  return { crawl, openSession, acted };
}

/** Stores a key with limits and a job in hand, and a revoked key. Nothing, with a build that stores none. */
export async function fillKeys(api, world, bin) {
  const keys = (...words) => keysCommand(words, world, bin);
  const kept = (await keys('create', 'kept', '--rpm', '100000', '--concurrency', '4'))?.key;
  if (!kept) return undefined;
  const revoked = (await keys('create', 'revoked')).key;
  await keys('revoke', 'revoked');
  const job = (await sure(api.withKey(kept).post('/v2/batch/scrape', { urls: [at('/late')] }))).id;
  await until("the key's job", () => world.visits('/late'));
  return { kept, revoked, job, listed: await keys('list') };
}

/** Queues work while there is no worker. */
export async function fillQueue(sheaf, redis) {
  const queued = (await sure(sheaf.post('/v2/scrape', { url: at('/queued'), async: true }))).id;
  const form = new FormData();
  form.append('file', new Blob(['<p>It was uploaded.</p>']), 'note.html');
  form.append('options', JSON.stringify({ timeout: 300_000 }));
  // The API is killed before it can answer, so only Redis tells this job's id.
  sheaf.post('/v2/parse', form).catch(() => {});
  const idOfUpload = async () => (await redis.keys('sheaf:upload:*'))[0]?.split(':').at(-1);
  await until('the upload', async () => (await redis.keys(`sheaf:{jobs}:${await idOfUpload()}`)).length);
  return { queued, upload: await idOfUpload() };
}
