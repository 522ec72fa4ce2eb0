import { runInNewContext } from 'node:vm';
import { isRecord, messageOf, SheafError } from '@sheaf/contract';

/** A sound pattern takes microseconds on an address. This allows for a machine that is very busy. */
const MATCH_MS = 1000;

/** Runs in a thread, since the pattern is the caller's. */
export async function matchPattern({ pattern, text }: { pattern: string; text: string }): Promise<boolean> {
  try {
    return runInNewContext('regex.test(text)', { regex: new RegExp(pattern), text }, { timeout: MATCH_MS }) === true;
  } catch (error) {
    // The timeout's error belongs to the new context, so it is no instance of our Error.
    throw isRecord(error) && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      ? new SheafError('QUERY_TOO_COSTLY', `The pattern ran for over ${MATCH_MS} ms. Avoid nested repeats in it.`)
      : new SheafError('INVALID_SELECTOR', `The pattern cannot be compiled. ${messageOf(error)}.`);
  }
}
