import { join } from 'node:path';
import { messageOf, StartError } from '@sheaf/contract';
import { type DebianProgram, hasApt, launcherOf, unpackDebianProgram } from './debian-package.ts';
import { findOnPath, isProgram, run, toolsFolder } from './programs.ts';

// `redis-server` is only a link to a program in `redis-tools`.
const DEBIAN_REDIS: DebianProgram = { packages: ['redis-server', 'redis-tools'], program: 'usr/bin/redis-server' };

async function install(): Promise<string> {
  if (hasApt()) {
    console.error(`Installing Redis into ${toolsFolder()}, once…`);
    return unpackDebianProgram(DEBIAN_REDIS);
  }
  if (!findOnPath('brew')) throw new Error('neither apt-get nor brew was found');
  console.error('Installing Redis with Homebrew, once…');
  await run('brew', ['install', 'redis']);
  return join((await run('brew', ['--prefix', 'redis'])).trim(), 'bin/redis-server');
}

function commandToRun(): string {
  if (process.platform === 'darwin') return 'brew install redis';
  if (findOnPath('dnf')) return 'sudo dnf install redis';
  if (findOnPath('pacman')) return 'sudo pacman -S valkey';
  if (findOnPath('apk')) return 'sudo apk add redis';
  return 'sudo apt-get install redis-server';
}

export const findRedisServer = () =>
  findOnPath('redis-server', 'valkey-server') ?? [launcherOf(DEBIAN_REDIS)].find(isProgram);

/** The path of a Redis server program, installed first if need be. */
export async function ensureRedisServer(): Promise<string> {
  try {
    return findRedisServer() ?? (await install());
  } catch (error) {
    throw new StartError(
      `Redis is missing and could not be installed (${messageOf(error)}); run "${commandToRun()}", or set REDIS_URL.`,
    );
  }
}
