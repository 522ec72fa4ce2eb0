import { rmSync } from 'node:fs';
import { descendantsOf, scratchFolder } from '../support/processes.ts';
import { startRedis } from '../support/redis.ts';
import { startSheaf } from '../support/sheaf.ts';

/** Jobs, and lanes, that one worker runs at once. It is small so that a few open requests fill every worker. */
export const PLACES = 4;

const SETTINGS = { SHEAF_CONCURRENCY: `${PLACES}`, SHEAF_HOST_CONCURRENCY: '32' };

export function killIfAlive(pid) {
  try {
    process.kill(pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** Two APIs and three workers on one Redis. Nothing is started again unless a fault asks for it. */
export async function startFleet(env) {
  const redis = await startRedis();
  const start = (command) => startSheaf({ command, env: { ...SETTINGS, ...env, REDIS_URL: redis.url } });
  const all = await Promise.all(['api', 'api', 'worker', 'worker', 'worker'].map(start));
  const [apis, workers] = [all.slice(0, 2), all.slice(2)];
  const starting = [];
  return {
    redis,
    apis,
    workers,
    addWorker: () => starting.push(start('worker').then((worker) => workers.push(worker))),
    async close() {
      await Promise.allSettled(starting);
      await Promise.all([...apis, ...workers].map((running) => running.stop()));
      await redis.close();
    },
  };
}

/** One `sheaf serve` with its private Redis, in the shape of a fleet. */
export async function startEmbedded(env) {
  const folder = scratchFolder();
  const start = () => startSheaf({ folder, env: { ...SETTINGS, ...env } });
  const services = [await start()];
  return {
    apis: services,
    workers: services,
    async killAndStart() {
      const [{ child, ended }] = services;
      for (const { pid } of [child, ...descendantsOf(child.pid)]) killIfAlive(pid);
      await ended;
      services[0] = await start();
    },
    async close() {
      await services[0].stop();
      rmSync(folder, { recursive: true });
    },
  };
}
