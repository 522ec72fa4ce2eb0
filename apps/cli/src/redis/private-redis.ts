import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Logger, messageOf, type Settings, StartError, systemCodeOf } from '@sheaf/contract';
import { attachToRedis, type RedisHold } from '@sheaf/store';
import type { Lifetime } from '../lifetime.ts';
import { ensureRedisServer } from '../setup/redis-server.ts';
import { withFolderLock } from './folder-lock.ts';
import { checkMayJoin, enrol, forgetMembers, type Role, withdraw } from './members.ts';
import { launchRedis } from './server-process.ts';
import { socketPathFor } from './socket-path.ts';

interface RedisInUse {
  address: string;
  /** Tells commands that are run on the same data folder where the API listens. */
  advertise(url: string): void;
}

const RESTART_PAUSE_MS = 1000;

function makeDataFolder(path: string): string {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    return realpathSync(path);
  } catch (error) {
    throw new StartError(
      `Cannot use ${path} for data (${systemCodeOf(error)}); set SHEAF_DATA_DIR to a folder that can be written.`,
    );
  }
}

/** Starts a Redis that dies again. Gives the way to stop doing so, which gives the last hold. */
function keepAlive(first: RedisHold, start: () => Promise<RedisHold>, log: Logger) {
  let hold: RedisHold | undefined = first;
  const stopping = new AbortController();
  const stopped = new Promise((resolve) => stopping.signal.addEventListener('abort', resolve));
  const watch = async () => {
    while (true) {
      await Promise.race([hold?.lost ?? sleep(RESTART_PAUSE_MS), stopped]);
      if (stopping.signal.aborted) return hold;
      log.error({}, 'the private Redis stopped; starting it again');
      hold = await start().catch((error) => void log.error({ cause: messageOf(error) }, 'Redis did not start'));
    }
  };
  const watching = watch();
  return () => {
    stopping.abort();
    return watching;
  };
}

/** The last process to leave stops Redis. A new hold is the first only if there is no other. */
async function leave(folder: string, socket: string, hold: RedisHold | undefined): Promise<void> {
  withdraw(folder);
  hold?.release();
  await hold?.lost;
  const last = await attachToRedis(socket);
  if (last?.isFirst) await last.shutDown();
  else last?.release();
}

/** Joins the data folder's Redis, which is started if need be. One left by a crash is adopted. */
async function joinPrivateRedis(settings: Settings, role: Role, { log, onStop }: Lifetime): Promise<RedisInUse> {
  const program = await ensureRedisServer();
  const folder = makeDataFolder(settings.dataDir);
  const socket = socketPathFor(folder);
  const adoptOrLaunch = async () => (await attachToRedis(socket)) ?? launchRedis(program, folder, socket);
  const hold = await withFolderLock(folder, async () => {
    const taken = await adoptOrLaunch();
    if (taken.isFirst) forgetMembers(folder);
    try {
      if (!taken.isFirst) checkMayJoin(folder, role, settings);
    } catch (error) {
      await leave(folder, socket, taken);
      throw error;
    }
    enrol(folder, role, settings);
    return taken;
  });
  const stopWatching = keepAlive(hold, () => withFolderLock(folder, adoptOrLaunch), log);
  onStop(async () => {
    const last = await stopWatching();
    // With its folder deleted, nobody else can find this Redis.
    if (!existsSync(folder)) return last?.shutDown();
    await withFolderLock(folder, () => leave(folder, socket, last));
  });
  return { address: socket, advertise: (url) => enrol(folder, role, settings, url) };
}

/** `REDIS_URL`, or else the data folder's private Redis. */
export async function redisFor(settings: Settings, role: Role, lifetime: Lifetime): Promise<RedisInUse> {
  if (settings.redisUrl) return { address: settings.redisUrl, advertise: () => {} };
  return joinPrivateRedis(settings, role, lifetime);
}
