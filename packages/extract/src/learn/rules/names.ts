import type { Element } from '@sheaf/page';
import { foldWords } from '../../convert/reading.ts';
import { cheapest, type Hints, type Priced } from '../types.ts';

const COST = {
  itemprop: 0.6,
  id: 1,
  marker: 1.2,
  class: 1.5,
  landmark: 1.6,
  attribute: 2.4,
  tag: 3.6,
  looks: 4,
  generated: 7,
  /** Taken off a name that has a word of the field's. */
  apt: 0.9,
  /** Added to a name with a digit, which often counts rows. */
  numbered: 1,
};
/** An element with dozens of utility classes gives no more choices than this. */
const MOST_NAMES = 4;

const IDENTIFIER = /^[a-z_][\w-]*$/i;
const GENERATED = /^(?:css|sc|jsx|svelte|emotion|styled|astro|ng)-|^_|\d{3}|\d[a-z]+\d|[a-z]\d[a-z]{2}|^:r/i;
const RANDOM_CASE = /^(?=(?:[a-z]{0,2}[A-Z]){3})(?=.*[a-z])[a-zA-Z]{5,8}$/;
const CSS_MODULE = /^([a-z][\w-]*?[a-z]_{2,3})(?=[\w-]*[\dA-Z])[\w-]{5,6}$/i;
const UTILITY =
  /^(?:[mp][trblxyse]?|[wh]|text|font|bg|border|flex|grid|gap|col|items|justify|rounded|shadow|leading|tracking|space|max|min|d|pull|float|align|is|has)-|^(?:flex|grid|block|inline|row|col|left|right|center|bold|small|clear|clearfix|first|last|odd|even|alt|active|selected|relative|absolute|hidden|uppercase|truncate)$|[:[/]/;
const MARKER = /^(?:property|name|data-(?:test|qa|cy|field|automation|component)[\w-]*)$/;
const DESCRIPTIVE = /^(?:rel|role|slot|headers|aria-label|data-[\w-]+)$/;
const LOOKS = /^(?:width|align|valign|colspan|color|size|bgcolor|style|target)$/;
const LANDMARKS = new Set(['h1', 'main', 'article', 'title', 'time', 'address']);
const LINK_KIND = /^(?:tel|mailto):|(?<=^|[^/])\/[a-z_-]{3,20}[/?]/i;

export const cssString = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
export const tagOf = ({ name }: Element): string => name.replace(/[^\w-]/g, '\\$&');
export const isApt = (text: string, { words }: Hints): boolean => words.some((word) => foldWords(text).includes(word));

const isGenerated = (name: string) => GENERATED.test(name) || RANDOM_CASE.test(name);
const classesOf = (element: Element) => element.getAttribute('class')?.split(/\s+/).filter(Boolean) ?? [];

/** The classes that say what an element is, rather than how it looks. */
export const meaningfulClasses = (element: Element): string[] =>
  classesOf(element).filter((name) => !isGenerated(name) && !UTILITY.test(name));

function className(name: string): Priced<string> | undefined {
  const stem = CSS_MODULE.exec(name)?.[1];
  if (stem && /[\dA-Z]/.test(name.slice(stem.length))) return { choice: `[class*="${stem}"]`, cost: COST.attribute };
  if (!IDENTIFIER.test(name)) return undefined;
  return {
    choice: `.${name}`,
    cost: isGenerated(name) ? COST.generated : UTILITY.test(name) ? COST.looks : COST.class,
  };
}

function attributeName(element: Element, name: string, value: string): Priced<string> | undefined {
  const tag = tagOf(element);
  if (name === 'href') {
    const kind = LINK_KIND.exec(value)?.[0];
    return kind ? { choice: `${tag}[href*=${cssString(kind)}]`, cost: COST.attribute + COST.numbered } : undefined;
  }
  if (!IDENTIFIER.test(name) || !/^[ -~]{0,50}$/.test(value)) return undefined;
  const test = `[${name}=${cssString(value)}]`;
  if (name === 'itemprop' || name === 'itemtype') return { choice: test, cost: COST.itemprop };
  if (name === 'id') {
    if (!isGenerated(value)) return { choice: IDENTIFIER.test(value) ? `#${value}` : test, cost: COST.id };
    const stem = /^[a-z][a-z_-]{3,}(?=\d+$)/i.exec(value)?.[0];
    return stem ? { choice: `${tag}[id^="${stem}"]`, cost: COST.attribute } : undefined;
  }
  if (LOOKS.test(name)) return { choice: tag + test, cost: COST.looks };
  if (MARKER.test(name) && !isGenerated(value)) return { choice: tag + test, cost: COST.marker };
  if (!DESCRIPTIVE.test(name) || name.startsWith('data-v-')) return undefined;
  if (/^[a-z_-]+$/i.test(value)) return { choice: tag + test, cost: COST.attribute };
  return name.startsWith('data-') ? { choice: `${tag}[${name}]`, cost: COST.attribute } : undefined;
}

export const bareName = (element: Element): Priced<string> => ({
  choice: tagOf(element),
  cost: LANDMARKS.has(element.name) ? COST.landmark : COST.tag,
});

/** The ways to name an element by itself, the most lasting first. */
export function namesOf(element: Element, hints: Hints): Priced<string>[] {
  const names = classesOf(element).map(className);
  const { attributes } = element;
  for (let at = 0; at < attributes.length; at += 2)
    names.push(attributeName(element, attributes[at] ?? '', attributes[at + 1] ?? ''));
  const priced = names.flatMap((name) => {
    if (!name || (hints.own.length > 2 && foldWords(name.choice).includes(hints.own))) return [];
    const numbered = /[#.=].*\d/.test(name.choice) ? COST.numbered : 0;
    return { ...name, cost: name.cost + numbered - (isApt(name.choice, hints) ? COST.apt : 0) };
  });
  return cheapest([...cheapest(priced, MOST_NAMES), bareName(element)]);
}
