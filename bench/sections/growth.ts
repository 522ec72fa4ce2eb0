import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Section } from '../support/measure.ts';
import { SHAPES } from '../support/shapes.ts';

const SCRIPT = fileURLToPath(new URL('../support/grow-one.ts', import.meta.url));
// Both sizes outgrow V8's young generation, so that the collector treats them alike.
const [SMALL, LARGE] = [3, 30];

function cost(shape: string, size: number): { ms: number; megabytes: number } {
  const output = execFileSync(process.execPath, [...process.execArgv, SCRIPT, shape, String(size)], {
    encoding: 'utf8',
  });
  const [ms = Number.NaN, megabytes = Number.NaN] = output.split(' ').map(Number);
  return { ms, megabytes };
}

/** What a page ten times larger costs. */
export const growth: Section = async () =>
  SHAPES.flatMap((shape) => {
    const [small, large] = [cost(shape, SMALL), cost(shape, LARGE)];
    return [
      { name: `Ten times ${shape}: time`, value: large.ms / small.ms, unit: '×', atMost: 12 },
      { name: `Ten times ${shape}: memory`, value: large.megabytes / small.megabytes, unit: '×', atMost: 12 },
    ];
  });
