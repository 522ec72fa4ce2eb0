import { createContext, runInContext } from 'node:vm';
import fc from 'fast-check';

/** The time for each target in the long form. The short form counts runs instead, so it is the same on any machine. */
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
export const IS_LONG = SECONDS > 0;
// An input is a few kilobytes, and takes milliseconds.
const HANG_MS = 20_000;

/** `check` throws, or says whether its input gave a result. Those are counted. `share` is the part of FUZZ_SECONDS. */
export async function fuzz(name, arbitrary, check, { runs, share = 1 }) {
  let [inputs, results] = [0, 0];
  const property = fc.asyncProperty(arbitrary, async (input) => {
    inputs++;
    if (await check(input)) results++;
  });
  const { seed } = fc.readConfigureGlobal();
  const end = Date.now() + SECONDS * 1000 * share;
  // Rounds, since fast-check's own time limit would leave the run in hand unjudged.
  for (let round = 0; round === 0 || Date.now() < end; round++)
    await fc.assert(property, { numRuns: runs, seed: seed + round * 7919, includeErrorInReport: true });
  if (IS_LONG) process.stdout.write(`${name}: ${inputs} inputs, ${results} results, SEED=${seed}\n`);
  return results;
}

const context = createContext();

/** A script's timeout ends a loop that never yields, and the timer a promise that never settles. */
export async function unlessHung(task) {
  let timer = null;
  const hung = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No result within ${HANG_MS} ms`)), HANG_MS);
  });
  context.task = task;
  try {
    return await Promise.race([runInContext('task()', context, { timeout: HANG_MS }), hung]);
  } finally {
    clearTimeout(timer);
  }
}
