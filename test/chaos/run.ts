import findPrograms from '../support/global-setup.ts';
import { runDrill } from './drill.ts';
import { FAULTS } from './faults.ts';
import { runSoak } from './soak.ts';

const PAGES = 200;
const SOAK_SCRAPES = 50_000;
// Fewer are over before the service has warmed up.
const LEAST_SOAK_SCRAPES = 1000;

const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`.padStart(14);

function refuse(sentence) {
  console.error(sentence);
  process.exit(2);
}

async function drills(asked, seed) {
  if (!Number.isInteger(seed)) refuse('SEED must be a whole number.');
  for (const names of asked.map((drill) => drill.split('+'))) {
    const unknown = names.find((name) => !Object.hasOwn(FAULTS, name));
    if (unknown !== undefined) refuse(`No fault is called "${unknown}". There are: ${Object.keys(FAULTS).join(', ')}.`);
    if (names.includes('embedded') && names.length > 1) refuse('The fault "embedded" goes alone.');
  }
  const width = Math.max(12, ...asked.map(({ length }) => length));
  const heads = ['resumed after', 'longest pause', 'all ended'].map((head) => head.padStart(14));
  console.log(`seed ${seed}`.padEnd(width), ...heads);
  for (const drill of asked) {
    try {
      const { resumedMs, longestPauseMs, endedMs } = await runDrill(drill.split('+'), { seed, pages: PAGES });
      console.log(drill.padEnd(width), ...[resumedMs, longestPauseMs, endedMs].map(seconds));
    } catch (error) {
      console.log(drill.padEnd(width), 'FAILED', error);
      process.exitCode = 1;
    }
  }
}

const asked = process.argv.slice(2);
await findPrograms();
if (asked[0] === 'soak') {
  const count = Number(asked[1] ?? SOAK_SCRAPES);
  if (!Number.isInteger(count) || count < LEAST_SOAK_SCRAPES)
    refuse(`The soak's size must be a whole number, ${LEAST_SOAK_SCRAPES} or more.`);
  await runSoak(count);
} else await drills(asked.length ? asked : Object.keys(FAULTS), Number(process.env.SEED ?? 1));
