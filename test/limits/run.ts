import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { LIMITS } from '@sheaf/contract';
import pino from 'pino';
import setUp from '../support/global-setup.ts';
import { startSite } from '../support/site.ts';
import { PAGE, refused, succeeded } from './calls.ts';
import { HEAP_MB, RESIDENT_MB, startCapped } from './capped-service.ts';
import { CASES } from './cases/index.ts';

// It includes sending an input of up to some hundred megabytes, on a busy machine.
const QUICK_SECONDS = 20;
const HANG_MS = 300_000;

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
for (const name of names) assert(Object.hasOwn(CASES, name), `${name} is not a limit. docs/limits.md lists them.`);
const tried = names.filter((name) => CASES[name].send);

await setUp();
let service = await startCapped(names);
const failed = [];
let highest = { megabytes: 0 };

/** One call at one size, on a site of its own, and then an ordinary scrape. Gives the call's seconds. */
async function attempt(name, size, judge) {
  const { sheaf, model } = service;
  const [api, site] = [sheaf.withKey(name), await startSite({ '/': PAGE, '/well': PAGE })];
  model.script('{"title": "Lamp"}');
  try {
    // The clock starts at the first request, once the input has been made.
    let start = 0;
    const timed =
      (call) =>
      (...values) => {
        start ||= performance.now();
        return call(...values);
      };
    const context = { api: { get: timed(api.get), post: timed(api.post), request: timed(api.request) }, site, model };
    const hung = sleep(HANG_MS, null, { ref: false }).then(() => assert.fail(`No answer within ${HANG_MS} ms`));
    const answer = await Promise.race([CASES[name].send(context, size), hung]);
    const seconds = (performance.now() - start) / 1000;
    judge(answer, size, LIMITS[name]);
    assert.match((await api.scrape(site.url('/well'))).markdown, /brass/);
    return seconds;
  } finally {
    await site.close();
  }
}

async function outcomeOf(name) {
  const { share = 1, factor = 100, works = succeeded, past = refused('BAD_REQUEST'), isSlow, waits } = CASES[name];
  const sides = [
    () => attempt(name, Math.floor(LIMITS[name] * share), works),
    () => attempt(name, Math.floor(LIMITS[name] * factor), past),
  ];
  const [below, above] = waits ? await Promise.all(sides.map((side) => side())) : [await sides[0](), await sides[1]()];
  assert(isSlow || waits || above < QUICK_SECONDS, `The refusal took ${above.toFixed(1)} s`);
  return `×${share} in ${below.toFixed(1)} s, ×${factor} in ${above.toFixed(1)} s`;
}

async function tryLimits(group) {
  const outcomes = await Promise.allSettled(group.map(outcomeOf));
  const megabytes = service.takePeak();
  if (megabytes > highest.megabytes) highest = { megabytes, name: group.join(', ') };
  const errors = service.sheaf.logs().filter(({ level }) => level >= pino.levels.values.error);
  const fault =
    megabytes > RESIDENT_MB ? 'Past the memory cap' : errors.length && `Logged ${JSON.stringify(errors[0])}`;
  for (const [at, { value, reason }] of outcomes.entries()) {
    const failure = fault || (reason && `${reason.message} ${reason.cause ?? ''}`);
    if (failure) failed.push(group[at]);
    console.log(
      `${failure ? 'FAIL' : 'ok  '} ${group[at].padEnd(24)} ${String(megabytes).padStart(5)} MB  ${failure || value}`,
    );
  }
  if (!group.some((name) => failed.includes(name))) return;
  // So that one failure does not cause the next.
  await service.close();
  service = await startCapped(names);
}

try {
  for (const name of tried.filter((each) => !CASES[each].waits)) await tryLimits([name]);
  await tryLimits(tried.filter((name) => CASES[name].waits));
} finally {
  await service.close();
}

for (const name of names) {
  const { inPart, notTried, coveredBy } = CASES[name];
  if (inPart) console.log(`In part: ${name}. ${inPart}`);
  if (notTried) console.log(`Not tried: ${name}. ${notTried} See ${coveredBy.join(': ')}.`);
}
console.log(
  `${tried.length - failed.length} of ${tried.length} limits hold, with heaps of ${HEAP_MB} MB and ${RESIDENT_MB} MB in all.`,
);
console.log(`The most memory was ${highest.megabytes} MB, at ${highest.name}.`);
process.exitCode = failed.length ? 1 : 0;
