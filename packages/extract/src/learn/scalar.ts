import type { SelectorRule } from '@sheaf/contract';
import type { Shape } from '../schema/shape.ts';
import { planRule } from '../selectors/plan.ts';
import { hasValue } from './compare.ts';
import { wantedOf } from './find/wanted.ts';
import { hintsFor } from './hints.ts';
import { candidatesFor } from './rules/candidates.ts';
import { bestOf, readSample, type Verdict } from './trial.ts';
import type { Candidate, Sample } from './types.ts';

/** The first items of a list show its rule as well as all of them would. */
const SEED_ITEMS = 2;

/** Rules that may give the sample's value, or the items of its list. */
export function proposalsFor(name: string, shape: Shape, sample: Sample, samples: Sample[]): Candidate[] {
  const list = shape.as('array');
  const items: unknown[] = [sample.value].flat().filter(hasValue).slice(0, SEED_ITEMS);
  return items.flatMap((item, index) => {
    if (typeof item === 'object') return [];
    const wanted = wantedOf(item, list?.item(index) ?? shape, sample.survey);
    return candidatesFor(sample, wanted, hintsFor(name, samples, Boolean(list), item));
  });
}

const isPlain = ({ selector, label }: SelectorRule) =>
  selector !== undefined && !label && !/::text|:scope/.test(selector);

/** A template may mark a value in two ways, such as a price on sale and one that is not. A selector can list both. */
function widened(best: Verdict, proposals: Candidate[][], shape: Shape, samples: Sample[]): Verdict {
  const rule = best.choice;
  if (!isPlain(rule)) return best;
  const plan = planRule(rule, shape, []);
  const missed = samples.findIndex((sample, at) => proposals[at]?.length && !hasValue(readSample(plan, sample).got));
  const unions = (proposals[missed] ?? [])
    .filter(({ choice }) => isPlain(choice) && choice.attribute === rule.attribute && choice.pattern === rule.pattern)
    .map(({ choice, cost }) => ({ choice: { ...rule, selector: `${rule.selector}, ${choice.selector}` }, cost }));
  const union = bestOf(unions, shape, samples, best.score + 1);
  return union && union.score > best.score ? union : best;
}

/** The rule for one value, or for a list of them. */
export function learnScalar(name: string, shape: Shape, samples: Sample[]): SelectorRule | undefined {
  const proposals = samples.map((sample) => proposalsFor(name, shape, sample, samples));
  const reachable = proposals.filter(({ length }) => length).length;
  const best = bestOf(proposals.flat(), shape, samples, reachable);
  return best && (best.score < reachable ? widened(best, proposals, shape, samples) : best).choice;
}
