import { spawn } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, StartError } from '@sheaf/contract';
import { attachToRedis, type RedisHold } from '@sheaf/store';

const PROBE_INTERVAL_MS = 10;

/** Starts Redis on `socket`, with its files in `folder`, and waits until it has loaded them. */
export async function launchRedis(program: string, folder: string, socket: string): Promise<RedisHold> {
  const settings = {
    port: '0',
    unixsocket: socket,
    unixsocketperm: '600',
    dir: folder,
    appendonly: 'yes',
    appendfsync: 'everysec',
    save: '',
    'maxmemory-policy': 'noeviction',
  };
  const logPath = join(folder, 'redis.log');
  const logFile = openSync(logPath, 'w');
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  // In its own process group, so that Ctrl-C does not stop it before the jobs have been saved.
  const child = spawn(program, args, { detached: true, stdio: ['ignore', logFile, logFile] });
  closeSync(logFile);
  let ending: string | undefined;
  child.once('error', (error) => {
    ending = messageOf(error);
  });
  child.once('exit', () => {
    ending =
      readFileSync(logPath, 'utf8')
        .trim()
        .split('\n')
        .at(-1)
        ?.replace(/^.*? [#*] /, '') ?? '';
  });
  while (ending === undefined) {
    const hold = await attachToRedis(socket);
    if (hold) return hold;
    await sleep(PROBE_INTERVAL_MS);
  }
  throw new StartError(`The private Redis did not start (${ending}); ${logPath} has its log.`);
}
