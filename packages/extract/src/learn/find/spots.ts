import { closest, type Element, squeeze, visibleText } from '@sheaf/page';
import { numberText } from '../../selectors/number-text.ts';
import type { Sample, Spot } from '../types.ts';
import type { Run } from './survey.ts';
import { isLiteral, type Wanted } from './wanted.ts';

/** A value as short as "1" is all over a page. These bound the places that are counted, and those that are read. */
const MOST_HITS = 3000;
const MOST_PLACES = 80;
/** A pattern can pick a value out of a paragraph, but not out of a whole page. */
const MOST_SURPLUS = 600;
/** Markup may split a price or a date into parts, which are short. */
const LONGEST_SPLIT_VALUE = 40;

interface Place {
  element: Element;
  /** Set when one text node holds all of the value. */
  run?: Run;
}

export const isWhole = ({ text, span }: Pick<Spot, 'text' | 'span'>): boolean => span[1] - span[0] === text.length;

function literalPlaces({ survey, scope }: Sample, { key }: Wanted): Place[] {
  const [from, to] = survey.rangeOf(scope);
  const text = survey.text.slice(from, to);
  const places = new Map<unknown, Place & { surplus: number }>();
  let at = text.indexOf(key);
  for (let hits = 0; at >= 0 && hits < MOST_HITS; hits++, at = text.indexOf(key, at + key.length)) {
    const end = from + at + key.length;
    const run = survey.runAt(from + at);
    const element = run && closest(run.parent, (one) => survey.rangeOf(one)[1] >= end);
    if (!run || !element) continue;
    if (run.end >= end) places.set(run, { element, run, surplus: run.end - run.start - key.length });
    else places.set(element, { element, surplus: survey.lengthOf(element) - key.length });
  }
  return [...places.values()].filter(({ surplus }) => surplus <= MOST_SURPLUS).sort((a, b) => a.surplus - b.surplus);
}

function typedPlaces({ survey, scope }: Sample, wanted: Wanted): Place[] {
  const places: Place[] = [];
  const tried = new Set<Element>();
  for (const run of survey.runsIn(scope)) {
    if (places.length >= MOST_PLACES) break;
    const text = squeeze(run.node.data);
    if (!wanted.mayHold(text)) continue;
    if (wanted.spanIn(text)) {
      places.push({ element: run.parent, run });
      continue;
    }
    const element = closest(run.parent, (one) => one === scope || survey.lengthOf(one) > run.end - run.start);
    if (!element || tried.has(element) || survey.lengthOf(element) > LONGEST_SPLIT_VALUE) continue;
    tried.add(element);
    if (wanted.spanIn(wanted.kind === 'number' ? numberText(element) : visibleText(element))) places.push({ element });
  }
  return places;
}

function spotsAt({ element, run }: Place, { survey, scope }: Sample, wanted: Wanted): Spot[] {
  const spots: Spot[] = [];
  const add = (holder: Element) => {
    if (survey.lengthOf(holder) > wanted.key.length + MOST_SURPLUS) return;
    const text = visibleText(holder);
    const isSplit = wanted.kind === 'number' && holder.firstChild !== holder.lastChild;
    const digits = isSplit ? numberText(holder) : text;
    const ofDigits = wanted.spanIn(digits);
    if (ofDigits && isWhole({ text: digits, span: ofDigits }))
      spots.push({ element: holder, text, span: [0, text.length] });
    else {
      const span = isSplit ? wanted.spanIn(text) : ofDigits;
      if (span) spots.push({ element: holder, text, span });
    }
  };
  add(element);
  // On another page the value may lack its link or emphasis.
  const parent = element.parentNode;
  if (element !== scope && parent && survey.lengthOf(parent) === survey.lengthOf(element)) add(parent);
  if (run && run.end - run.start < survey.lengthOf(element)) {
    const text = squeeze(run.node.data);
    const span = wanted.spanIn(text);
    if (span) spots.push({ element, node: run.node, text, span });
  }
  return spots;
}

function attributeSpots({ survey, scope }: Sample, wanted: Wanted): Spot[] {
  const spots: Spot[] = [];
  for (const { element, name: attribute, value: text, key } of survey.attributesIn(scope)) {
    if (spots.length >= MOST_PLACES) break;
    if (key.length > wanted.key.length + MOST_SURPLUS) continue;
    const isLink = /href|src|poster/.test(attribute);
    if ((isLink || wanted.kind === 'url') && wanted.isAddress(text)) {
      spots.push({ element, attribute, text, span: [0, text.length] });
    } else if (isLiteral(wanted.kind) || !isLink || element.name === 'link') {
      const span = wanted.mayHold(key) && wanted.spanIn(text);
      if (span) spots.push({ element, attribute, text, span });
    }
  }
  return spots;
}

/** The places in the sample's scope that hold the value. */
export function spotsOf(sample: Sample, wanted: Wanted): Spot[] {
  if (!wanted.key) return [];
  const places = isLiteral(wanted.kind) ? literalPlaces(sample, wanted) : typedPlaces(sample, wanted);
  const inText = places.slice(0, MOST_PLACES).flatMap((place) => spotsAt(place, sample, wanted));
  return [...inText, ...attributeSpots(sample, wanted)];
}
