import { setTimeout as sleep } from 'node:timers/promises';
import { SheafError } from '@sheaf/contract';
import { LATE, unlessAborted, within } from '../../waiting.ts';
import { readingTime } from '../read-page.ts';
import { settle } from '../settle.ts';
import type { Tab } from '../tab.ts';

/** A tab, and the time in epoch milliseconds by which a step on it must end. */
export interface Turn {
  tab: Tab;
  deadline: number;
}

export const stepFault = (reason: string): SheafError => new SheafError('SCRAPE_ACTION_ERROR', reason);

/** Runs `work` until the tab fails or the time is up. Playwright's own errors quote typed text, so none is passed on. */
export async function bounded<T>({ tab, deadline }: Turn, work: () => Promise<T>): Promise<T> {
  tab.resume();
  const { signal } = tab;
  signal.throwIfAborted();
  try {
    const result = await within(deadline - Date.now(), unlessAborted(work(), signal));
    if (result === LATE) throw stepFault('The page did not answer in time. Raise timeout.');
    return result;
  } catch (error) {
    signal.throwIfAborted();
    throw error instanceof SheafError ? error : stepFault('The page changed or stopped answering meanwhile.');
  }
}

/** Does `work`, then waits for whatever it set off. Gives warnings for what it stopped waiting for. */
export function step(turn: Turn, work: () => Promise<unknown>): Promise<string[]> {
  const { tab, deadline } = turn;
  return bounded(turn, async () => {
    await work();
    return tab.navigation.hasBegun ? settle(tab, 0, readingTime(deadline)) : [];
  });
}

export const pause = (turn: Turn, ms: number): Promise<string[]> =>
  step(turn, () => sleep(ms, undefined, { signal: turn.tab.signal }));
