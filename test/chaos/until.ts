import { setTimeout as sleep } from 'node:timers/promises';

// Longer than the slowest fault, a page that takes four workers with it.
const PATIENCE_MS = 180_000;

/** Gives the first truthy answer of `look`. */
export async function until(what, look, everyMs = 25) {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(everyMs)) {
    const answer = await look();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting until ${what}.`);
}
