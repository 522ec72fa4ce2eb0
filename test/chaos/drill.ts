import assert from 'node:assert/strict';
import { FAULTS } from './faults.ts';
import { PLACES, startEmbedded, startFleet } from './fleet.ts';
import { allEventsSettle, allJobsEnd, checkJob, checkWaiter, startJob, startScrape } from './jobs.ts';
import { until } from './until.ts';
import { seededRandom, startWorld } from './world.ts';

const RESUME_WITHIN_MS = 30_000;
// Outlasts every fault, for the caller who waits through one.
const WAITER_TIMEOUT_MS = 170_000;

/** Starts scrapes and a crawl, and holds the site's answers from a seeded page on, until every worker has some of each. */
async function fillWorkers(drill, phase) {
  const { fleet, world, random } = drill;
  const inHand = Math.max(PLACES - 1, (fleet.workers.length - 1) * PLACES + 1);
  const stopAt = Math.round(world.paths.length / 3) + random(Math.round(world.paths.length / 4));
  world.holds = (path) => !path.startsWith('/page/') || world.pagesAsked > stopAt;

  await phase('prepare');
  const [waitedFor, ...singles] = Array.from({ length: inHand }, (_, number) => world.addPage(`/single/${number}`));
  for (const url of singles) await startScrape(drill, url, 'ok');
  if (fleet.apis.length === 1) await startScrape(drill, waitedFor, 'ok');
  else {
    const answer = fleet.apis[0].post('/v2/scrape', { url: waitedFor, timeout: WAITER_TIMEOUT_MS });
    answer.catch(() => {});
    drill.checks.push(() => checkWaiter(answer, waitedFor));
  }
  await until('every worker has a scrape', () => world.heldPaths('/single/').length >= inHand);

  const crawl = {
    url: world.site.url(world.paths[0]),
    crawlEntireDomain: true,
    maxConcurrency: inHand,
    scrapeOptions: { timeout: drill.timeout },
  };
  const fates = world.paths.map((path) => `${path} ok`);
  await startJob(drill, '/v2/crawl', crawl, fates);
  await until('the crawl is under way', () => world.pagesAsked >= stopAt / 3, 5);
  await phase('underWay');
  await until('every worker has a page of the crawl', () => world.heldPaths('/page/').length >= inHand);
}

function timesSince(start, signsOfLife) {
  const times = [start, ...signsOfLife.filter((time) => time >= start), Date.now()];
  const pauses = times.slice(1).map((time, at) => time - times[at]);
  return { resumedMs: pauses[0], longestPauseMs: Math.max(...pauses), endedMs: times.at(-1) - start };
}

/**
 * Brings the named faults, all at once, on a crawl and some scrapes. Throws unless all work comes through.
 * `timeout` is for the pages that must not fail.
 */
export async function runDrill(names, { seed, pages, timeout = undefined }) {
  const faults = names.map((name) => FAULTS[name]);
  const random = seededRandom(seed);
  const world = await startWorld(pages, random);
  const start = faults.some(({ isEmbedded }) => isEmbedded) ? startEmbedded : startFleet;
  const drill = { world, random, timeout, jobs: [], checks: [] };
  const phase = async (name) => {
    for (const fault of faults) await fault[name]?.(drill);
  };
  try {
    drill.fleet = await start({ OPENAI_BASE_URL: world.model.baseUrl, OPENAI_API_KEY: 'none', SHEAF_MODEL: 'hangs' });
    await fillWorkers(drill, phase);
    await phase('strike');
    const struckAt = Date.now();
    world.release();
    await until('the API has Redis', async () => (await drill.fleet.apis[0].get('/ready')).status === 200);
    await phase('afterwards');
    await allJobsEnd(drill);
    await allEventsSettle(drill);
    const times = timesSince(struckAt, world.signsOfLife);
    for (const job of drill.jobs) await checkJob(drill, job);
    for (const check of drill.checks) await check();
    assert(times.longestPauseMs <= RESUME_WITHIN_MS, `Work stood still for ${times.longestPauseMs} ms.`);
    return times;
  } finally {
    await world.close();
    await drill.fleet?.close();
  }
}
