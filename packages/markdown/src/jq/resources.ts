import { setFlagsFromString } from 'node:v8';
import { type Context, createContext, runInContext, runInNewContext } from 'node:vm';
import { isRecord } from '@sheaf/contract';
import { tooCostly } from './errors.ts';

let context: Context | undefined;

/** Only a script's timeout can end WebAssembly that never yields, short of ending the thread. */
export function withDeadline(milliseconds: number, task: () => number): number {
  context ??= createContext();
  context.task = task;
  try {
    return runInContext('task()', context, { timeout: milliseconds });
  } catch (error) {
    if (isRecord(error) && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
      throw tooCostly(`ran for more than ${milliseconds / 1000} s`);
    throw error;
  } finally {
    context.task = undefined;
  }
}

/** An instance's memory is freed only by a collection, which an idle thread may not have for a long time. */
export function collectGarbageSoon(): void {
  setFlagsFromString('--expose-gc');
  setImmediate(() => runInNewContext('gc()'));
}
