import assert from 'node:assert/strict';
import { readdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { descendantsOf, isAlive } from '../support/processes.ts';
import { killIfAlive } from './fleet.ts';
import { startBothWays, startScrape } from './jobs.ts';
import { ownerOf } from './socket-owner.ts';
import { until } from './until.ts';

// Longer than the life of every lock, and than the timeout of the pages in hand.
const OUTAGE_MS = 35_000;
// For pages that never end. Even a busy machine has asked for them by then.
const SHORT_TIMEOUT_MS = 8000;
const DRIP_MS = 200;
// Keeps the pages that come back with a deadly one in hand until it strikes again.
const LINGER_MS = 3000;
// Two that may be chance, and two in which the page is on trial.
const DEATHS_PER_PAGE = 4;

const pick = ({ random }, list) => list[random(list.length)];

function appendOnlyFile({ folder }) {
  const name = readdirSync(folder, { recursive: true }).find((path) => path.endsWith('.aof'));
  return join(folder, name);
}

/** The site answers while Redis is away, and the API must say that it is. */
async function sitOutOutage({ fleet, world }) {
  const over = sleep(OUTAGE_MS);
  world.release();
  const [api] = fleet.apis;
  const calls = [api.post('/v2/scrape', { url: world.site.url('/refused') }), api.get('/ready'), api.get('/health')];
  const answers = await Promise.race([Promise.all(calls), over]);
  await over;
  return answers?.map(({ status }) => status) ?? 'no answer';
}

const expectRefusals = (statuses) => assert.deepEqual(statuses, [503, 503, 200]);

/**
 * A fault has any of these steps: `prepare`, before the jobs; `underWay`, early in the crawl; `strike`, when every worker
 * has pages in hand; and `afterwards`, once the site answers again.
 */
export const FAULTS = {
  worker: {
    async strike(drill) {
      const victim = pick(drill, drill.fleet.workers);
      const orphans = descendantsOf(victim.child.pid);
      await victim.stop('SIGKILL');
      drill.checks.push(() => until('its browser has gone', () => !orphans.some(({ pid }) => isAlive(pid)), 500));
    },
  },

  // The first API has the caller who waits.
  api: { strike: ({ fleet }) => fleet.apis.pop().stop('SIGKILL') },

  chromium: {
    async prepare(drill) {
      await startScrape(drill, drill.world.addPage('/rendered'), 'ok', { render: 'always' });
      await until('the browser has asked for its page', () => drill.world.heldPaths('/rendered').length);
    },
    strike({ fleet }) {
      const browsers = fleet.workers.flatMap(({ child }) => descendantsOf(child.pid));
      assert(browsers.length > 0, 'No browser was running.');
      for (const { pid } of browsers) killIfAlive(pid);
    },
  },

  redis: {
    async strike({ fleet: { redis } }) {
      await redis.pause('SIGKILL');
      await redis.resume();
    },
  },

  // With `appendfsync everysec`, Redis may have answered writes that are not in its file. Cutting the file makes that certain.
  'redis-loss': {
    underWay(drill) {
      drill.keptBytes = statSync(appendOnlyFile(drill.fleet.redis)).size;
      drill.hasLostWrites = true;
    },
    async strike({ fleet: { redis }, keptBytes, random }) {
      await redis.pause('SIGKILL');
      const file = appendOnlyFile(redis);
      truncateSync(file, keptBytes + random(Math.ceil((statSync(file).size - keptBytes) / 2) || 1));
      await redis.resume();
    },
  },

  outage: {
    async strike(drill) {
      await drill.fleet.redis.pause();
      const statuses = await sitOutOutage(drill);
      await drill.fleet.redis.resume();
      expectRefusals(statuses);
    },
  },

  // As when the network drops packets: connections stay open, and nothing comes back.
  freeze: {
    async strike(drill) {
      drill.fleet.redis.signal('SIGSTOP');
      expectRefusals(await sitOutOutage(drill).finally(() => drill.fleet.redis.signal('SIGCONT')));
    },
  },

  embedded: { isEmbedded: true, strike: ({ fleet }) => fleet.killAndStart() },

  'deadly-page': {
    async strike(drill) {
      const { fleet, world } = drill;
      const bystanders = new Set(world.heldPaths());
      world.delayOf = (path, usualMs) => (bystanders.has(path) ? LINGER_MS : usualMs);
      let deaths = 0;
      world.site.route('/deadly', ({ socket }) => {
        world.signsOfLife.push(Date.now());
        if (!ownerOf(socket, fleet.workers)?.stop('SIGKILL')) return;
        deaths++;
        fleet.addWorker();
      });
      await startBothWays(drill, world.site.url('/deadly'), 'UNKNOWN_ERROR');
      await until('a worker has died', () => deaths);
      drill.checks.push(() => assert(deaths <= 2 * DEATHS_PER_PAGE, `${deaths} workers died.`));
    },
  },

  drip: {
    async afterwards(drill) {
      const connections = [];
      drill.world.site.route('/drip', (_, response) => {
        connections.push(response.writeHead(200, { 'content-type': 'text/html' }));
        const timer = setInterval(() => response.write('.'), DRIP_MS);
        response.once('close', () => clearInterval(timer));
      });
      await startBothWays(drill, drill.world.site.url('/drip'), 'SCRAPE_TIMEOUT', { timeout: SHORT_TIMEOUT_MS });
      const areClosed = () => connections.length > 0 && connections.every(({ closed }) => closed);
      drill.checks.push(() => until('Sheaf has hung up on the drip', areClosed));
    },
  },

  model: {
    async afterwards(drill) {
      const formats = [{ type: 'json', prompt: 'What is this page about?', modelTimeout: SHORT_TIMEOUT_MS }];
      await startBothWays(drill, drill.world.addPage('/modelled'), 'MODEL_TIMEOUT', { formats });
      drill.checks.push(() => assert(drill.world.model.requests.length > 0, 'The model was not asked.'));
    },
  },

  receiver: {
    strike({ world, checks, random }) {
      const hung = new Set();
      const most = 2 + random(5);
      world.hangsOn = ({ type, webhookId }) =>
        type === 'crawl.page' && hung.size < most && !hung.has(webhookId) && hung.add(webhookId).has(webhookId);
      const wasRepeated = (id) => world.calls.some(({ event, isAnswered }) => isAnswered && event.webhookId === id);
      checks.push(() => assert.equal([...hung].filter(wasRepeated).length, most));
    },
  },
};
