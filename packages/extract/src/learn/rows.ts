import { isRecord } from '@sheaf/contract';
import { closest, type Element } from '@sheaf/page';
import type { Shape } from '../schema/shape.ts';
import { hasValue } from './compare.ts';
import { isWhole, spotsOf } from './find/spots.ts';
import { wantedOf } from './find/wanted.ts';
import { placeCost } from './rules/candidates.ts';
import { meaningfulClasses } from './rules/names.ts';
import { selectorsFor } from './rules/paths.ts';
import { cheapest, type Hints, type Priced, type Sample } from './types.ts';

/** Enough rows of one example to show which fields vary or are optional. */
const MOST_ROWS = 6;
/** A row's values may all be in one inner box, this far below the element that repeats. */
const MOST_LEVELS = 4;
const COST = { missed: 20, stray: 6, single: 4, narrow: 3 };
/** A value inside longer text says less about where its row is than one that stands alone. */
const PART_WEIGHT = 0.7;

export interface RowChoice {
  selector: string;
  rows: Sample[];
}

/** The smallest element that holds all of one example row's values. */
interface Core {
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
  // Rounding up keeps a far element that has a value whole from beating the row that has it in a phrase.
  const most = Math.ceil([...weights.values()].reduce((a, b) => Math.max(a, b), 0) - PART_WEIGHT);
  const full = [...weights].filter(([, weight]) => weight > most - (1 - PART_WEIGHT) * 3).map(([element]) => element);
  const outer = new Set(full.map(({ parentNode }) => parentNode));
  const smallest = full.filter((element) => !outer.has(element));
  return cheapest(
    smallest.map((element) => ({
      element,
      cost: placeCost(element) + Math.log1p(survey.lengthOf(element)) / 2 - (weights.get(element) ?? 0) * 3,
    })),
  )[0]?.element;
}

function coresOf(sample: Sample, shape: Shape): Core[] {
  const cores: Core[] = [];
  const rows: unknown[] = Array.isArray(sample.value) ? sample.value : [];
  for (const value of rows.filter(hasValue).slice(0, MOST_ROWS)) {
    const element = coreOf({ ...sample, value }, shape, cores);
    if (element) cores.push({ element, value });
  }
  return cores;
}

/** Rows of one list have the same kinds of elements above them. Cards of related products have others. */
function settingOf(row: Element): string {
  let setting = row.name;
  for (let at = row.parentNode; at; at = at.parentNode)
    setting += ` ${at.name}.${meaningfulClasses(at)[0]?.replace(/\d/g, '')}`;
  return setting;
}

function tryRows({ choice: selector, cost }: Priced<string>, samples: Sample[], cores: Core[][]) {
  const rows: Sample[] = [];
  let [faults, count] = [0, 0];
  for (const [at, { survey, scope }] of samples.entries()) {
    const matched = new Set(survey.matches({ selector }, scope).map(({ element }) => element));
    const used = new Set<Element>();
    for (const { element, value } of cores[at] ?? []) {
      const row = closest(element, (one) => matched.has(one));
      if (!row || used.has(row)) faults += COST.missed;
      else {
        used.add(row);
        rows.push({ survey, scope: row, value });
      }
    }
    if (!used.size) continue;
    const settings = new Set([...used].map(settingOf));
    const own = [...matched].filter((row) => settings.has(settingOf(row))).length;
    if (own < matched.size) faults += COST.stray;
    if (own === 1) faults += COST.single / samples.length;
    count += own;
  }
  return { choice: { selector, rows }, cost: cost + faults, count };
}

/** Selectors for all rows of a list, of which the samples give a few. The likeliest comes first. */
export function rowChoices(samples: Sample[], itemShape: Shape, hints: Hints): Priced<RowChoice>[] {
  const cores = samples.map((sample) => coresOf(sample, itemShape));
  const selectors = new Map<string, Priced<string>>();
  for (const [at, sample] of samples.entries()) {
    let element: Element | null | undefined = cores[at]?.[0]?.element;
    for (let level = 0; element && element !== sample.scope && level < MOST_LEVELS; level++) {
      for (const selector of selectorsFor(element, sample, hints)) selectors.set(selector.choice, selector);
      element = element.parentNode;
    }
  }
  const tried = [...selectors.values()].map((selector) => tryRows(selector, samples, cores));
  // A class that only some rows have, such as "on-sale", would lose the others.
  const most = tried.reduce((count, one) => (one.cost < COST.missed ? Math.max(count, one.count) : count), 0);
  const priced = tried.map(({ choice, cost, count }) => ({ choice, cost: cost + (count < most ? COST.narrow : 0) }));
  return cheapest(priced.filter(({ choice }) => choice.rows.length));
}
