import { closest, type Element, isHidden, visibleText } from '@sheaf/page';
import { ownTexts } from '../../selectors/matches.ts';
import { isWhole, spotsOf } from '../find/spots.ts';
import type { Wanted } from '../find/wanted.ts';
import { type Candidate, cheapest, type Hints, type Priced, type Sample, type Spot } from '../types.ts';
import { labelsFor } from './labels.ts';
import { isApt, namesOf } from './names.ts';
import { selectorsFor } from './paths.ts';
import { patternsFor, withOptionalEnd } from './patterns.ts';
import { scriptRules } from './scripts.ts';

const COST = { aside: 2.5, hidden: 1, attribute: 1.2, linkPart: 3, ownText: 0.8, laterText: 0.8, part: 2, scoped: 0.6 };
/** Digits in a code such as "S-120" may equal a number by chance, so almost any other place is likelier. */
const CODE_COST = 4;
const CODE = /\p{L}[-_]\p{Nd}/u;
/** These bound the work for one value, whatever the page's size. */
const MOST_SPOTS = 10;
const MOST_SELECTORS = 36;
const MOST_CUT_SELECTORS = 12;
const MOST_LABEL_SCOPES = 3;
/** Words that make a value's surroundings those of something else than the page's subject. */
const ASIDE = /related|recommend|similar|upsell|cross-?sell|also|recent|breadcrumb|footer|\bnav|menu/i;
const ASIDE_TAGS = new Set(['nav', 'aside', 'footer', 'select']);
/** How far above a value a name still describes it. */
const NEAR_LEVELS = 3;

const isAside = (element: Element) =>
  ASIDE_TAGS.has(element.name) ||
  (element.name !== 'body' && ASIDE.test(`${element.getAttribute('class')} ${element.getAttribute('id')}`));

const isInCode = ({ text, span: [start, end] }: Spot) => CODE.test(text.slice(Math.max(0, start - 2), end));

/** What any rule for this place costs more, for being where it is. */
export const placeCost = (element: Element): number =>
  (closest(element, isAside) ? COST.aside : 0) + (closest(element, isHidden) ? COST.hidden : 0);

function spotCost(spot: Spot, hints: Hints): number {
  const { element, attribute, text } = spot;
  if (!attribute || isApt(attribute, hints)) return placeCost(element);
  const isLink = attribute === 'href' || attribute === 'src';
  if (!isLink) return placeCost(element) + COST.attribute;
  return placeCost(element) + (isWhole(spot) || /^(?:tel|mailto):/.test(text) ? 0 : COST.linkPart);
}

/** A guess at the cost of the spot's best rule, made before any is built. */
function promise(spot: Spot, sample: Sample, hints: Hints): number {
  const costs = labelsFor(spot, sample, hints).map(({ cost }) => cost);
  let element: Element | null = spot.element;
  for (let level = 0; element && level < NEAR_LEVELS; level++, element = element.parentNode)
    costs.push((namesOf(element, hints)[0]?.cost ?? 0) + level);
  return Math.min(...costs) + spotCost(spot, hints) + (isWhole(spot) ? 0 : COST.part);
}

function textSuffixes({ element, node }: Spot, { isList }: Hints): Priced<string>[] {
  if (!node) return [{ choice: '', cost: 0 }];
  const texts = ownTexts(element);
  const place = texts.indexOf(node) + 1;
  if (isList || texts.length === 1) return [{ choice: '::text', cost: COST.ownText }];
  const nth = { choice: `::text(${place})`, cost: COST.ownText + (place > 1 ? COST.laterText : 0) };
  return place === texts.length ? [nth, { choice: '::text(-1)', cost: COST.ownText + COST.laterText }] : [nth];
}

const withPatterns = (rules: Candidate[], patterns: Priced<string>[]): Candidate[] =>
  rules.flatMap((rule) =>
    patterns.map(({ choice, cost }) => ({ choice: { ...rule.choice, pattern: choice }, cost: rule.cost + cost })),
  );

function selectorRules(spot: Spot, sample: Sample, wanted: Wanted, hints: Hints): Candidate[] {
  const { attribute } = spot;
  const selectors = selectorsFor(spot.element, sample, hints).slice(0, MOST_SELECTORS);
  const rules = textSuffixes(spot, hints).flatMap((suffix) =>
    selectors.map(({ choice, cost }) => ({
      choice: { selector: choice + suffix.choice, ...(attribute && { attribute }) },
      cost: cost + suffix.cost,
    })),
  );
  return isWhole(spot)
    ? rules
    : withPatterns(cheapest(rules, MOST_CUT_SELECTORS), patternsFor(spot, wanted.kind, hints));
}

/** Named elements around the spot, to tell its label from the same words elsewhere. */
function labelScopes({ element }: Spot, { scope }: Sample, hints: Hints): string[] {
  const scopes: string[] = [];
  for (let at: Element | null = element; at && at !== scope && scopes.length < MOST_LABEL_SCOPES; at = at.parentNode) {
    const name = namesOf(at, hints).find(({ choice }) => /^[#.]/.test(choice));
    if (name) scopes.push(name.choice);
  }
  return scopes;
}

function labelRules(spot: Spot, sample: Sample, wanted: Wanted, hints: Hints): Candidate[] {
  const { attribute } = spot;
  return labelsFor(spot, sample, hints).flatMap(({ choice: label, cost }) => {
    const rule = { label, ...(attribute && { attribute }) };
    const scoped = labelScopes(spot, sample, hints).map((selector) => ({
      choice: { selector, ...rule },
      cost: cost + COST.scoped,
    }));
    const rules = [{ choice: rule, cost }, ...scoped];
    if (attribute) return isWhole(spot) ? rules : [];
    for (const match of sample.survey.matches(rule, sample.scope).slice(0, MOST_SPOTS)) {
      const text = match.text ?? visibleText(match.element);
      const span = wanted.spanIn(text);
      if (!span) continue;
      if (isWhole({ text, span })) return rules;
      const patterns = patternsFor({ text, span }, wanted.kind, hints);
      return [
        ...rules,
        ...withPatterns(
          rules,
          patterns.map((one) => ({ ...one, choice: withOptionalEnd(one.choice) })),
        ),
      ];
    }
    return wanted.kind === 'number' ? rules : [];
  });
}

/** Rules that may give the value in this sample. None, if it is not there. */
export function candidatesFor(sample: Sample, wanted: Wanted, hints: Hints): Candidate[] {
  const spots = spotsOf(sample, wanted).map((spot) => ({ spot, cost: promise(spot, sample, hints) }));
  const shown = cheapest(spots, MOST_SPOTS).flatMap(({ spot }) => {
    const extra = spotCost(spot, hints) + (wanted.kind === 'number' && isInCode(spot) ? CODE_COST : 0);
    const rules = [...labelRules(spot, sample, wanted, hints), ...selectorRules(spot, sample, wanted, hints)];
    return rules.map(({ choice, cost }) => ({ choice, cost: cost + extra }));
  });
  return [...shown, ...scriptRules(sample, wanted, hints)];
}
