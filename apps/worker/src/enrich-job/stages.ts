import type { EnrichStep } from '@sheaf/contract';

/** Every row goes through a stage before any enters the next. Steps are named by their place in the running order. */
export type Stage =
  /** Steps `step` to `until`, not including it, one row at a time. */
  | { kind: 'rows'; step: number; until: number }
  /** `left` and `right` embed the two sides of a join's shortlist. */
  | { kind: 'embed' | 'left' | 'right' | 'cluster'; step: number };

/** The last stage is of the kind `rows` or `embed`, and gives the results. */
export function stagesOf(steps: EnrichStep[]): Stage[] {
  const stages: Stage[] = [];
  for (const [step, given] of steps.entries()) {
    if (given.type === 'join' && given.shortlist) stages.push({ kind: 'right', step }, { kind: 'left', step });
    const last = stages.at(-1);
    if (given.type === 'embed' || given.type === 'cluster') stages.push({ kind: given.type, step });
    else if (last?.kind === 'rows') last.until++;
    else stages.push({ kind: 'rows', step, until: step + 1 });
  }
  if (stages.at(-1)?.kind === 'cluster') stages.push({ kind: 'rows', step: steps.length, until: steps.length });
  return stages;
}
