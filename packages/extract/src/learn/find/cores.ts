import { isRecord } from '@sheaf/contract';
import type { Element } from '@sheaf/page';
import type { Shape } from '../../schema/shape.ts';
import { hasValue } from '../compare.ts';
import { placeCost } from '../rules/candidates.ts';
import { cheapest, type Sample } from '../types.ts';
import { isWhole, spotsOf } from './spots.ts';
import { wantedOf } from './wanted.ts';

/** Enough rows of one example to show which fields vary or are optional. */
const MOST_ROWS = 6;
/** A value inside longer text says less about where its row is than one that stands alone. */
const PART_WEIGHT = 0.7;
/** Less than one value's weight, so a row that has a value in a phrase competes with a far element that has it whole. */
const NEAR_MISS = 0.65;
/** A whole value outweighs one in a phrase, unless its element is some six times the size. */
const WEIGHT_WORTH = 6;

/** The smallest element that holds all of one example row's values. */
export interface Core {
  element: Element;
  value: unknown;
}

function* scalarsOf(value: unknown, shape: Shape): Generator<[unknown, Shape]> {
  if (Array.isArray(value)) yield* scalarsOf(value[0], (shape.as('array') ?? shape).item());
  else if (isRecord(value)) {
    const object = shape.objectWith(Object.keys(value)) ?? shape;
    for (const [name, child] of Object.entries(value)) yield* scalarsOf(child, object.property(name));
  } else if (hasValue(value)) yield [value, shape];
}

function coreOf(row: Sample, shape: Shape, taken: Core[]): Element | undefined {
  const { survey, scope } = row;
  const weights = new Map<Element, number>();
  for (const [value, own] of scalarsOf(row.value, shape)) {
    const reached = new Set<Element>();
    const spots = spotsOf(row, wantedOf(value, own, survey));
    for (const spot of spots.sort((a, b) => Number(isWhole(b)) - Number(isWhole(a)))) {
      for (let at: Element | null = spot.element; at && at !== scope && !reached.has(at); at = at.parentNode) {
        reached.add(at);
        weights.set(at, (weights.get(at) ?? 0) + (isWhole(spot) ? 1 : PART_WEIGHT));
      }
    }
  }
  // An element that holds another row is the list, and not a row.
  for (const { element } of taken) for (let at: Element | null = element; at; at = at.parentNode) weights.delete(at);
  const most = [...weights.values()].reduce((a, b) => Math.max(a, b), 0);
  const full = [...weights].filter(([, weight]) => weight > most - NEAR_MISS);
  const outer = new Set(full.map(([{ parentNode }]) => parentNode));
  const priced = full
    .filter(([element]) => !outer.has(element))
    .map(([element, weight]) => ({
      element,
      cost: placeCost(element) + Math.log1p(survey.lengthOf(element)) - weight * WEIGHT_WORTH,
    }));
  return cheapest(priced)[0]?.element;
}

export function coresOf(sample: Sample, shape: Shape): Core[] {
  const cores: Core[] = [];
  const rows: unknown[] = Array.isArray(sample.value) ? sample.value : [];
  for (const value of rows.filter(hasValue).slice(0, MOST_ROWS)) {
    const element = coreOf({ ...sample, value }, shape, cores);
    if (element) cores.push({ element, value });
  }
  return cores;
}
