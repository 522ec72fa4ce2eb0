import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isRunning, StartError, systemCodeOf } from '@sheaf/contract';

const RETRY_MS = 20;
// Longer than Redis takes to load a large file. An older lock names a process id that has been given out again.
const LONGEST_HOLD_MS = 60_000;

function isAbandoned(path: string): boolean {
  try {
    // It is empty between being made and being written.
    const pid = Number(readFileSync(path, 'utf8'));
    return (
      (pid > 0 && (pid === process.pid || !isRunning(pid))) || Date.now() - statSync(path).mtimeMs > LONGEST_HOLD_MS
    );
  } catch {
    return false;
  }
}

function take(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (systemCodeOf(error) === 'EEXIST') return false;
    throw new StartError(
      `Cannot write ${path} (${systemCodeOf(error)}); set SHEAF_DATA_DIR to a folder that can be written.`,
    );
  }
}

/** One process at a time starts, joins or leaves a folder's Redis: two servers on one file would ruin it. */
export async function withFolderLock<Result>(folder: string, step: () => Promise<Result>): Promise<Result> {
  const path = join(folder, 'lock');
  while (!take(path)) {
    if (isAbandoned(path)) rmSync(path, { force: true });
    else await sleep(RETRY_MS);
  }
  try {
    return await step();
  } finally {
    rmSync(path, { force: true });
  }
}
