import { type Element, squeeze } from '@sheaf/page';
import { cheapest, type Hints, type Priced, type Sample } from '../types.ts';
import { labelCost } from './labels.ts';
import { bareName, cssString, meaningfulClasses, namesOf, tagOf } from './names.ts';

const COST = {
  tagged: 0.15,
  unanchored: 1.1,
  anchored: 0.5,
  level: 0.1,
  path: 1.6,
  step: 0.2,
  position: 1.3,
  root: 3,
  heading: 1.3,
};
/** A name that costs less than this says what its element is. */
const GOOD_NAME = 3.5;
/** Anchors further off than these tell little about a value. */
const MOST_ANCHORS = 4;
const MOST_LEVELS = 14;
const HEADING_LEVELS = 4;
/** The share of a selector's cost that comes from its last name, rather than from its anchor. */
const OWN_SHARE = 0.6;

function stepOf(element: Element): string {
  const name = meaningfulClasses(element).find((one) => /^[a-z][a-z_-]*$/i.test(one));
  return name ? `${tagOf(element)}.${name}` : tagOf(element);
}

function twinsOn(side: 'previousSibling' | 'nextSibling', element: Element): number {
  let count = 0;
  for (let node = element[side]; node; node = node[side])
    if (node.nodeType === 1 && node.name === element.name) count++;
  return count;
}

/** The child steps from an ancestor down to the element: by name alone, and with positions. */
interface Route {
  loose: string;
  exact: string;
  steps: number;
  positions: number;
}

function extend(route: Route, element: Element, isRepeated: boolean): Route {
  const before = twinsOn('previousSibling', element);
  const isPlaced =
    !isRepeated && (before > 0 || (twinsOn('nextSibling', element) > 0 && stepOf(element) === tagOf(element)));
  return {
    loose: ` > ${stepOf(element)}${route.loose}`,
    exact: ` > ${isPlaced ? `${tagOf(element)}:nth-of-type(${before + 1})` : stepOf(element)}${route.exact}`,
    steps: route.steps + 1,
    positions: route.positions + Number(isPlaced),
  };
}

function along(start: Priced<string>, { loose, exact, steps, positions }: Route): Priced<string>[] {
  const cost = start.cost + steps * COST.step;
  const byName = { choice: start.choice + loose, cost };
  return positions ? [byName, { choice: start.choice + exact, cost: cost + positions * COST.position }] : [byName];
}

/** Names the element by the heading or label that stands just before it. */
function afterHeading(element: Element, { survey }: Sample, hints: Hints): Priced<string> | undefined {
  let heading = element.previousSibling;
  while (heading?.nodeType === 3) heading = heading.previousSibling;
  if (!heading) return undefined;
  const [from, to] = survey.extentOf(heading).runs;
  const written = from < to && to - from <= 2 ? survey.runs[from]?.node.data.trim() : undefined;
  const cost = written && written === squeeze(written) ? labelCost(written, heading, hints) : undefined;
  if (!written || cost === undefined || /["\\()]/.test(written)) return undefined;
  return {
    choice: `${stepOf(heading)}:contains(${cssString(written)}) + ${tagOf(element)}`,
    cost: cost + COST.heading,
  };
}

/** Selectors that match the element within the sample's scope. For a list, they leave out the item's own position. */
export function selectorsFor(element: Element, sample: Sample, hints: Hints): Priced<string>[] {
  const { scope, survey } = sample;
  if (element === scope) return [{ choice: ':scope', cost: COST.root }];
  const own = namesOf(element, hints);
  const tagged = own
    .filter(({ choice }) => choice.startsWith('.'))
    .map(({ choice, cost }) => ({ choice: tagOf(element) + choice, cost: cost + COST.tagged }));
  // A class that is alone on these pages may mark a related product's value on the next.
  const isExposed = scope === survey.page.root && !hints.isList;
  const found = [...own, ...tagged].map(({ choice, cost }) => ({
    choice,
    cost: cost + (isExposed && /^\w*\./.test(choice) ? COST.unanchored : 0),
  }));
  const ends = new Map([...own.slice(0, 2), bareName(element)].map(({ choice, cost }) => [choice, cost]));
  let route: Route = { loose: '', exact: '', steps: 0, positions: 0 };
  let anchors = 0;
  let awaitsRepeat = hints.isList;
  for (let at = element; at.parentNode && anchors < MOST_ANCHORS && route.steps < MOST_LEVELS; at = at.parentNode) {
    const heading = route.steps < HEADING_LEVELS ? afterHeading(at, sample, hints) : undefined;
    if (heading) found.push(...along(heading, route));
    const isRepeated: boolean = awaitsRepeat && twinsOn('previousSibling', at) + twinsOn('nextSibling', at) > 0;
    awaitsRepeat &&= !isRepeated;
    route = extend(route, at, isRepeated);
    const parent = at.parentNode;
    if (parent === scope) {
      if (scope === survey.page.root) break;
      // A table cell has no twin deeper in its row, so it needs no mention of the row.
      const isCell = at.name === 'td' || at.name === 'th';
      const paths = along({ choice: ':scope', cost: COST.root }, route);
      found.push(
        ...paths.map(({ choice, cost }) => ({ choice: isCell ? choice.replace(':scope > ', '') : choice, cost })),
      );
      break;
    }
    const names = namesOf(parent, hints);
    const good = names.filter(({ cost }) => cost < GOOD_NAME).slice(0, 2);
    if (good.length) anchors++;
    const isLastResort = route.steps <= 2 || parent.name === 'body' || route.steps === MOST_LEVELS;
    for (const anchor of good.length
      ? good
      : names.filter(({ choice }) => isLastResort || choice !== tagOf(parent)).slice(0, 1)) {
      found.push(...along({ choice: anchor.choice, cost: anchor.cost + COST.path }, route));
      for (const [choice, cost] of ends) {
        const blend = OWN_SHARE * cost + (1 - OWN_SHARE) * anchor.cost;
        found.push({ choice: `${anchor.choice} ${choice}`, cost: blend + COST.anchored + route.steps * COST.level });
      }
    }
  }
  return cheapest(found);
}
