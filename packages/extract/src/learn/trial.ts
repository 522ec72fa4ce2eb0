import { LIMITS, type SelectorRule, SheafError } from '@sheaf/contract';
import type { Shape } from '../schema/shape.ts';
import { type Plan, planRule } from '../selectors/plan.ts';
import { Reader } from '../selectors/read.ts';
import { agreement, hasValue } from './compare.ts';
import { type Candidate, cheapest, type Sample } from './types.ts';

const COST = {
  /** The rule gives something where the example has nothing. Not a veto: the user may have left the value out. */
  unasked: 3,
  wrong: 2,
  /** The rule matches other values too, and only their order picks the right one. */
  ambiguous: 1.8,
  /** A list has items that the example does not. */
  surplus: 1.5,
};
/** Bounds the work for a field that no rule reproduces in full. */
const MOST_TRIALS = 600;
/** Shares are sums of fractions. */
const ROUNDING = 1e-9;

export interface Verdict extends Candidate {
  /** The sum of the agreement with each sample. */
  score: number;
}

export function readSample(plan: Plan, { survey, scope }: Sample): { got: unknown; isAmbiguous: boolean } {
  const reader = new Reader(survey.page, survey.locale);
  const matches = survey.matches(plan.rule, scope);
  const got = reader.read(plan, scope, '', matches);
  return { got, isAmbiguous: plan.kind === 'value' && matches.length > 1 && reader.warnings.length > 0 };
}

/** Undefined for a rule that odd markup has made invalid. */
function planFor(rule: SelectorRule, shape: Shape): Plan | undefined {
  if ((rule.pattern?.length ?? 0) > LIMITS.patternLength) return undefined;
  try {
    return planRule(rule, shape, []);
  } catch (error) {
    if (error instanceof SheafError) return undefined;
    throw error;
  }
}

/** Runs the rule on every sample, or until it has lost more than `spare` of its score. */
function judge({ choice, cost }: Candidate, shape: Shape, samples: Sample[], spare: number): Verdict | undefined {
  const plan = planFor(choice, shape);
  if (!plan) return undefined;
  let [score, lost, faults, doubt] = [0, 0, 0, 0];
  for (const sample of samples) {
    const { got, isAmbiguous } = readSample(plan, sample);
    const { value } = sample;
    if (!hasValue(value)) {
      if (hasValue(got)) faults += COST.unasked;
      continue;
    }
    const share = agreement(got, value);
    score += share;
    lost += 1 - share;
    if (lost > spare + ROUNDING) return undefined;
    if (!share && hasValue(got)) faults += COST.wrong;
    if (isAmbiguous) doubt = COST.ambiguous;
    if (
      plan.kind === 'list' &&
      plan.item.kind === 'value' &&
      Array.isArray(got) &&
      Array.isArray(value) &&
      got.length > value.length
    )
      faults +=
        (COST.surplus * (1 - value.length / got.length) + (agreement(got[0], value[0]) ? 0 : COST.wrong)) /
        samples.length;
  }
  return { choice, score, cost: cost + faults + doubt };
}

const beats = (one: Verdict, other: Verdict) =>
  Math.abs(one.score - other.score) > ROUNDING ? one.score > other.score : one.cost < other.cost;

/**
 * The rule that reproduces the most, and among those the cheapest.
 * `reachable` is the best score there can be: the number of samples whose value was found at all.
 */
export function bestOf(
  candidates: Candidate[],
  shape: Shape,
  samples: Sample[],
  reachable: number,
): Verdict | undefined {
  const filled = samples.filter(({ value }) => hasValue(value)).length;
  const tried = new Set<string>();
  let best: Verdict | undefined;
  for (const candidate of cheapest(candidates)) {
    if (tried.size >= MOST_TRIALS || (best && best.score >= reachable && best.cost <= candidate.cost)) break;
    const key = JSON.stringify(candidate.choice);
    if (tried.has(key)) continue;
    tried.add(key);
    const verdict = judge(candidate, shape, samples, filled - (best?.score ?? 0));
    if (verdict?.score && (!best || beats(verdict, best))) best = verdict;
  }
  return best;
}
