import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { ensureRedisServer } from '../../apps/cli/src/setup/redis-server.ts';
import { withSite } from './site.ts';

// A rewrite of the append-only file would hide how much is written to it.
const FLAGS = ['--bind', '127.0.0.1', '--save', '', '--appendonly', 'yes', '--auto-aof-rewrite-percentage', '0'];

/** Runs `use` with a new Redis on a loopback port. */
export async function withRedis<Result>(use: (redis: Redis, url: string) => Promise<Result>): Promise<Result> {
  const freePort = await withSite(
    () => {},
    async (origin) => new URL(origin).port,
  );
  const [folder, url] = [mkdtempSync(join(tmpdir(), 'sheaf-bench-')), `redis://127.0.0.1:${freePort}`];
  const child = spawn(await ensureRedisServer(), [...FLAGS, '--port', freePort, '--dir', folder], { stdio: 'ignore' });
  const ended = once(child, 'exit');
  // It tries again until the server listens.
  const redis = new Redis(url).on('error', () => {});
  try {
    await redis.ping();
    return await use(redis, url);
  } finally {
    redis.disconnect();
    child.kill();
    await ended;
    rmSync(folder, { recursive: true });
  }
}

/** Runs `work`, and gives by how much each number in INFO grew. */
export async function growthDuring(redis: Redis, work: () => Promise<void>): Promise<(field: string) => number> {
  const before = await redis.info();
  await work();
  const after = await redis.info();
  const read = (info: string, field: string) => Number(new RegExp(`^${field}:(.+)`, 'm').exec(info)?.[1]);
  return (field) => read(after, field) - read(before, field);
}

/** Runs `work`, and gives the commands that clients sent, without those that scripts ran. */
export async function commandsDuring(redis: Redis, work: () => Promise<void>) {
  await redis.config('SET', 'slowlog-max-len', 1_000_000);
  await redis.slowlog('RESET');
  await redis.config('SET', 'slowlog-log-slower-than', 0);
  await work();
  await redis.config('SET', 'slowlog-log-slower-than', -1);
  const log = await redis.slowlog('GET', 1_000_000);
  return (Array.isArray(log) ? log : [])
    .filter(([, , , , client]) => String(client).startsWith('127.0.0.1'))
    .map(([, , microseconds, words]) => ({ microseconds: Number(microseconds), text: String(words) }));
}

export async function memoryOfKeys(redis: Redis, pattern: string): Promise<number> {
  const sizes = await Promise.all((await redis.keys(pattern)).map((key) => redis.memory('USAGE', key, 'SAMPLES', 0)));
  return sizes.reduce<number>((sum, size) => sum + Number(size), 0);
}
