import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

// Long enough for a browser over a slow line.
const INSTALL_STEP_MS = 15 * 60_000;

export const userCacheFolder = () => process.env.XDG_CACHE_HOME || join(homedir(), '.cache');

/** Where Sheaf keeps the programs that it installed. Every project of this user shares them. */
export const toolsFolder = () => join(userCacheFolder(), 'sheaf');

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isProgram);
}

/** Runs a program, with no shell, and gives its output. A failure's message is the last thing that it said. */
export async function run(program: string, args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { timeout: INSTALL_STEP_MS, maxBuffer: Infinity })).stdout;
  } catch (error) {
    const lastWords = error instanceof Error ? error.message.trim().split('\n').at(-1) : undefined;
    throw new Error(lastWords?.trim() ?? `${program} failed`);
  }
}
