import assert from 'node:assert/strict';
import { until } from './until.ts';
import { textOf } from './world.ts';

const POLL_MS = 250;
const FAMILIES = { '/v2/crawl': 'crawl', '/v2/batch/scrape': 'batch_scrape', '/v2/scrape': 'scrape' };

const pathOf = (url) => new URL(url).pathname;

/** What became of a page, in a line: its path, and `ok` if it has its own text, or else its error's code. */
function fateOf({ metadata, markdown, extraction }, code = extraction?.error?.code) {
  const path = pathOf(metadata.sourceURL);
  return `${path} ${code ?? (markdown?.includes(textOf(path)) ? 'ok' : `has the wrong text: ${markdown}`)}`;
}

/** Starts a job with a webhook. `fates` are the lines that it must end with, one for each page. */
export async function startJob({ fleet, world, jobs }, route, request, fates) {
  const api = fleet.apis[jobs.length % fleet.apis.length];
  const { status, body } = await api.post(route, { ...request, webhook: world.site.url('/hook') });
  assert.equal(status, 200, body.error);
  jobs.push({ id: body.id, route, url: request.url, fates });
}

export const startScrape = (drill, url, fate, options = {}) =>
  startJob(drill, '/v2/scrape', { url, async: true, timeout: drill.timeout, ...options }, [`${pathOf(url)} ${fate}`]);

/** A page takes one way through a worker as a job of its own, and another as a row of a bulk job. */
export async function startBothWays(drill, url, fate, options = {}) {
  await startScrape(drill, url, fate, options);
  await startJob(drill, '/v2/batch/scrape', { urls: [url], ...options }, [`${pathOf(url)} ${fate}`]);
}

const eventsOf = ({ world }, { id }) =>
  world.calls.filter(({ event, isAnswered }) => isAnswered && event.id === id).map(({ event }) => event);

/** Only the receiver is asked, since reading a job's status would revive one that is stuck. */
export const allJobsEnd = (drill) =>
  until('every job has sent its last event', () =>
    drill.jobs.every((job) => eventsOf(drill, job).some(({ type }) => /\.(completed|failed)$/.test(type))),
  );

export async function allEventsSettle({ fleet, jobs }) {
  for (const { id } of jobs) {
    const isSettled = async () => (await fleet.apis[0].get(`/v2/jobs/${id}/deliveries`)).body.pending === 0;
    await until(`no event of ${id} is pending`, isSettled, POLL_MS);
  }
}

async function storedFates(api, { id, route, url }) {
  const { body } = await api.get(`${route}/${id}`);
  if (route === '/v2/scrape') return [fateOf(body.data ?? { metadata: { sourceURL: url } }, body.code)];
  assert.equal(body.status, 'completed');
  const documents = [...body.data];
  for (let page = body; page.next; documents.push(...page.data)) page = (await api.get(page.next)).body;
  const { errors } = (await api.get(`${route}/${id}/errors`)).body;
  return [...documents.map((each) => fateOf(each)), ...errors.map(({ url, code }) => `${pathOf(url)} ${code}`)];
}

/** Each page has its one result or error, and the receiver has heard of the job's start, of each page and of its end. */
export async function checkJob(drill, job) {
  const fates = job.fates.toSorted();
  assert.deepEqual((await storedFates(drill.fleet.apis[0], job)).sort(), fates);

  const family = FAMILIES[job.route];
  const events = eventsOf(drill, job);
  assert(
    events.some(({ type }) => type === `${family}.started`),
    `${job.id} did not tell of its start`,
  );
  const told = events
    .filter(({ type }) => (family === 'scrape' ? type !== 'scrape.started' : type === `${family}.page`))
    .map(({ webhookId, data, code }) => [webhookId, fateOf(data[0] ?? { metadata: { sourceURL: job.url } }, code)]);
  // An event may come twice under one id. If Redis has forgotten that it was sent, it may come under another.
  const byId = new Map(told).values();
  const distinct = drill.hasLostWrites ? new Set(byId) : byId;
  assert.deepEqual([...distinct].sort(), fates);
}

export async function checkWaiter(answer, url) {
  const { body } = await answer;
  assert.equal(fateOf(body.data ?? { metadata: { sourceURL: url } }, body.code), `${pathOf(url)} ok`);
}
