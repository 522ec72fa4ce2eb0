import { closest, type Element } from '@sheaf/page';
import type { Shape } from '../schema/shape.ts';
import { type Core, coresOf } from './find/cores.ts';
import { meaningfulClasses } from './rules/names.ts';
import { selectorsFor } from './rules/paths.ts';
import { isPlainHeading, rowsByHeading } from './rules/tables.ts';
import { cheapest, type Hints, type Priced, type Sample } from './types.ts';

/** A row's values may all be in one inner box, this far below the element that repeats. */
const MOST_LEVELS = 4;
/** For a selector that misses an example row, takes in another list, matches one row alone, or matches fewer than others. */
const COST = { missed: 20, stray: 6, single: 4, narrow: 3 };
const WHOLE_LISTS = new Set(['ul', 'ol', 'tbody']);

export interface RowChoice {
  selector: string;
  rows: Sample[];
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
    const all = [...matched];
    const start = all.findIndex((row) => used.has(row));
    // Examples come from the first list that is wanted, so a whole list before theirs is about something else.
    const isEarlier = ({ parentNode }: Element, place: number) =>
      place < start && parentNode !== all[start]?.parentNode && WHOLE_LISTS.has(parentNode?.name ?? '');
    const own = all.filter((row, place) => !isEarlier(row, place) && settings.has(settingOf(row))).length;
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
      const parent: Element | null = element.parentNode;
      const siblings: Element[] = parent?.children ?? [];
      const [top] = siblings;
      const suffix = top && top !== element && isPlainHeading(top) ? ':not(:first-child)' : '';
      for (const { choice, cost } of [...selectorsFor(element, sample, hints), ...rowsByHeading(element)])
        selectors.set(choice + suffix, { choice: choice + suffix, cost });
      // What holds list items or table rows is the list.
      element = siblings.length > 1 && WHOLE_LISTS.has(parent?.name ?? '') ? null : parent;
    }
  }
  const tried = [...selectors.values()].map((selector) => tryRows(selector, samples, cores));
  // A class that only some rows have, such as "on-sale", would lose the others.
  const most = tried.reduce((count, one) => (one.cost < COST.missed ? Math.max(count, one.count) : count), 0);
  const priced = tried.map(({ choice, cost, count }) => ({ choice, cost: cost + (count < most ? COST.narrow : 0) }));
  return cheapest(priced.filter(({ choice }) => choice.rows.length));
}
