import { mkdirSync, realpathSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Logger, messageOf, StartError, systemCodeOf } from '@sheaf/contract';
import { attachToRedis, type RedisHold } from '@sheaf/store';
import { launchRedis } from './server-process.ts';
import { socketPathFor } from './socket-path.ts';

export interface PrivateRedis {
  socket: string;
  stop(): Promise<void>;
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

/** Runs a Redis for this process alone. One left by a crash is adopted, and one that dies is started again. */
export async function startPrivateRedis(program: string, dataDir: string, log: Logger): Promise<PrivateRedis> {
  const folder = makeDataFolder(dataDir);
  const socket = socketPathFor(folder);
  const adoptOrLaunch = async () => (await attachToRedis(socket)) ?? launchRedis(program, folder, socket);

  let hold: RedisHold | undefined = await adoptOrLaunch();
  if (!hold.isFirst) {
    hold.release();
    throw new StartError(`Another Sheaf is using ${folder}; stop it, or set SHEAF_DATA_DIR to another folder.`);
  }
  let stopping = false;
  const keepAlive = async () => {
    while (!stopping) {
      await (hold?.lost ?? sleep(RESTART_PAUSE_MS));
      if (stopping) return;
      log.error({}, 'the private Redis stopped; starting it again');
      hold = await adoptOrLaunch().catch((error) => void log.error({ cause: messageOf(error) }, 'Redis did not start'));
      if (stopping) await hold?.shutDown();
    }
  };
  const watching = keepAlive();
  return {
    socket,
    async stop() {
      stopping = true;
      await hold?.shutDown();
      await watching;
    },
  };
}
