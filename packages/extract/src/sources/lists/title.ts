import { closest, type Element, findElement, HEADING, visibleText } from '@sheaf/page';
import { MONEY } from '../../convert/number.ts';
import { linkOf, pictureOf } from './spot.ts';

/** An element of a card, with the count of its characters and what the markup calls it. */
export interface Part {
  element: Element;
  size: number;
  names: string[];
}

/** Marketplaces allow titles of 200 characters. */
const LONGEST_TITLE = 250;
const TITLE_NAME = /(?:^| )(?:title|name|headline|heading)$/;
const ACTION = /^(?:(?:read|learn|see|view|show|shop|buy|add|quick|choose|select)\b.{0,16}|more|details|reply|quote)$/i;

/** The link around the element, within its card, or else the first inside it. */
export function linkAt(element: Element, card: Element): Element | undefined {
  const around = closest(element, (one) => one === card || Boolean(linkOf(one)));
  return around && linkOf(around) ? around : findElement(element, (inner) => Boolean(linkOf(inner)));
}

/** A heading or a part called a title, best one that is a link; failing those, the longest plain link or the picture. */
export function findTitle(card: Element, parts: Part[], captions?: Set<string>): Element | undefined {
  const short = parts.filter(({ size }) => size > 1 && size <= LONGEST_TITLE);
  const isWords = ({ element }: Part) => {
    const text = visibleText(element);
    return /\p{L}{2}/u.test(text.replace(MONEY, '')) && !ACTION.test(text) && !captions?.has(text);
  };
  const headings = short.filter(({ element }) => element.flags & HEADING || element.name === 'summary');
  const named = short.filter(({ names }) => names.some((name) => TITLE_NAME.test(name)));
  const inner = named.filter(({ element }, at) => !closest(named[at + 1]?.element ?? null, (one) => one === element));
  const marked = [...headings, ...inner].filter(isWords);
  // A brand often stands over the name in the same markup, and is shorter.
  const linked = marked.filter(({ element }) => linkAt(element, card));
  const rivals = linked.filter(({ element }) => element.name === linked[0]?.element.name);
  const links = short.filter(({ element }) => linkOf(element) && element.children.length < 2).filter(isWords);
  const longest = (some: Part[]) => some.sort((a, b) => b.size - a.size)[0];
  const title = longest(rivals) ?? marked[0];
  if (title) return title.element;
  // The picture leads to the item, while other links may lead to its reviews or its seller.
  const picture = parts.find(({ element }) => pictureOf(element) && linkAt(element, card))?.element;
  const target = picture && linkAt(picture, card)?.getAttribute('href');
  const own = links.filter(({ element }) => !target || element.getAttribute('href') === target);
  const isDescribed = /\p{L}{2}/u.test(picture?.getAttribute('alt') ?? '');
  return longest(own)?.element ?? (isDescribed ? picture : undefined);
}
