import { setTimeout as sleep } from 'node:timers/promises';
import type { StepOf, Verdict } from '@sheaf/contract';

/** Quick to notice a change, and light on the page. */
const DEFAULT_INTERVAL_MS = 100;

/** Checks until it passes or the step's `timeout` is over. The last check is made at that time. */
export async function keepChecking(
  { timeout = 0, interval = DEFAULT_INTERVAL_MS }: StepOf<'verifyUrl' | 'verifyText'>,
  signal: AbortSignal,
  check: () => Promise<Verdict>,
): Promise<Verdict> {
  const until = Date.now() + timeout;
  for (;;) {
    const verdict = await check();
    if (verdict.passed || Date.now() >= until) return verdict;
    await sleep(Math.min(interval, until - Date.now()), undefined, { signal });
  }
}
