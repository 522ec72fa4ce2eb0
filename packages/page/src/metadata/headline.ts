import type { Element } from '../dom/nodes.ts';
import { squeeze, visibleText } from '../dom/text.ts';
import { closest, findElement } from '../dom/walk.ts';
import { linkedValue, textOf } from './linked-data.ts';
import { lettersOf, type Site } from './site.ts';
import { firstMeta, type Sources } from './sources.ts';

export interface Headline {
  text: string | undefined;
  /** The heading that shows it, or failing that the page's first. */
  element: Element | undefined;
}

interface Heading {
  element: Element;
  text: string;
  letters: string;
}

const SEPARATOR = /( (?:[|–—·•»«›/-]|::) |[|｜])/;
/** A site's name is a few words. */
const MAX_SITE_NAME = 40;
/** A heading that is less of the title than this is a section's name or the site's. */
const MIN_SHARE_OF_TITLE = 0.35;
/** A longer text is a paragraph, or a heading that was never closed. */
const MAX_CHARACTERS = 300;
/** A shorter heading that no title confirms is a label, such as "News". */
const MIN_UNCONFIRMED_LETTERS = 12;
const KICKER = /kicker|overline|topline|eyebrow|dachzeile|roof|prefix|label|badge|categor|flytitle|pre-?title|sr-only/i;
const LOGO = /logo|brand|(?:site|blog)[-_]?(?:title|name)/i;
const HOME = /^(?:https?:\/\/[^/?#]+\/?|\/)$/;

function isLogo(heading: Element): boolean {
  const isLink = ({ name }: Element) => name === 'a';
  const link = findElement(heading, isLink) ?? closest(heading, isLink);
  const names = `${heading.getAttribute('class')} ${heading.getAttribute('id')}`;
  return HOME.test(link?.getAttribute('href') ?? '') || LOGO.test(names);
}

function headingOf(element: Element): Heading {
  const whole = visibleText(element).replace(/ ?[¶#]$/, '');
  const kicker = findElement(element, (part) => KICKER.test(part.getAttribute('class') ?? ''));
  const lead = kicker ? visibleText(kicker) : '';
  const hasKicker = whole.startsWith(lead) && lead.length * 2 < whole.length;
  const text = hasKicker ? whole.slice(lead.length).replace(/^[\s:|]+/, '') : whole;
  return { element, text, letters: text.length > MAX_CHARACTERS ? '' : lettersOf(text) };
}

function withoutSiteName(title: string, isSiteName: (text: string) => boolean): string {
  // Parts stand at even places, with their separators between them.
  const parts = title.split(SEPARATOR);
  const named = parts.findIndex((part, index) => index % 2 === 0 && isSiteName(part));
  if (parts.length === 1) return title;
  if (named >= 0) return (named === 0 ? parts.slice(2) : parts.slice(0, named - 1)).join('').trim();
  const [head, separator = '', tail = ''] = [parts.slice(0, -2).join('').trim(), ...parts.slice(-2)];
  return tail.length <= MAX_SITE_NAME && (tail.length < head.length || separator.includes('|')) ? head : title;
}

function agreesWith(titles: string[]): (heading: Heading) => boolean {
  const all = titles.map(lettersOf);
  return ({ letters }) =>
    all.some((each) => letters.length >= each.length * MIN_SHARE_OF_TITLE && each.includes(letters));
}

/** Titles are often reworded for search engines. The one main heading stands if it is on the same subject. */
function soleHeading(main: Heading[], titles: string[]): Heading | undefined {
  const [first] = main;
  if (!first || main.some(({ letters }) => letters !== first.letters)) return undefined;
  const all = titles.map(lettersOf).join(' ');
  if (all.includes(first.letters)) return first;
  const sharesWord = first.text.match(/\p{L}{4,}/gu)?.some((word) => all.includes(lettersOf(word)));
  return sharesWord && first.letters.length >= MIN_UNCONFIRMED_LETTERS ? first : undefined;
}

/** The heading that the page's titles agree with, or its only main heading, or the best title less the site's name. */
export function readHeadline(sources: Sources, title: string | undefined, site: Site): Headline {
  const all = sources.headings.map(headingOf).filter(({ letters }) => letters);
  const logos = all.filter(({ element }) => isLogo(element));
  const isSiteName = (text: string) => site.isName(text) || logos.some(({ letters }) => letters === lettersOf(text));
  const headings = all.filter(({ text }) => !isSiteName(text));
  const main = headings.filter(({ element }) => element.name === 'h1');
  const written = [
    firstMeta(sources, 'og:title', 'twitter:title'),
    textOf(linkedValue(sources.linkedData, 'headline')),
    title,
  ].flatMap((text) => (text ? squeeze(text) : []));
  const titles = written.filter((text) => !isSiteName(text)).map((text) => withoutSiteName(text, isSiteName));
  const [agreed] = main.filter(agreesWith([...titles, ...written])).sort((a, b) => b.letters.length - a.letters.length);
  const parts = (written[0] ?? '').split(SEPARATOR).map(lettersOf);
  // In "Chapter - Book", the main heading may be the book's name, with the chapter's below it.
  const opening = headings.find(({ letters }) => letters === parts[0]);
  const isOutranked = opening && parts.length > 1 && agreed?.letters === parts.at(-1);
  const heading = (isOutranked ? opening : agreed) ?? soleHeading(main, titles) ?? headings.find(agreesWith(titles));
  return {
    text: heading?.text ?? titles.find(Boolean) ?? main[0]?.text ?? written[0],
    element: (heading ?? main[0])?.element,
  };
}
