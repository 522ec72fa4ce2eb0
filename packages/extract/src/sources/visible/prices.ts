import { type Element, findElement, type Text, visibleText } from '@sheaf/page';
import type { Locale } from '../../convert/locale.ts';
import { MONEY, toNumber } from '../../convert/number.ts';
import { numberText } from '../../selectors/number-text.ts';
import type { Fact } from '../fact.ts';
import { namesOf, type Surroundings } from './surroundings.ts';

export interface ShownPrice {
  fact: Fact;
  amount: number;
  isFormer: boolean;
  /** It is one of several that are marked alike, as in a table of plans. */
  isInList: boolean;
  /** Higher for what is more surely the price of the page's subject. */
  score: number;
}

/** A price stands within this many pieces of text of its heading. */
const BEFORE = 25;
const AFTER = 250;
/** "Our price: US $1,299.00 incl. VAT" fits. */
const LONGEST_PRICE = 48;
/** Two amounts marked alike may be the ends of a range, or a price with and without tax. */
const SHORTEST_LIST = 3;
/** Sign, digits, cents and their wrappers come to far fewer. */
const MOST_ELEMENTS = 20;
/** An amount is split over this many levels at most, and its role is named within as many more. */
const LEVELS = 3;
/** A class that says "current" is worth this many pieces of text in distance, and text above the heading counts as much further. */
const CURRENT_BONUS = 15;
const ABOVE_PENALTY = 4;

const PRICE = /price|preis|prix|precio|prezzo|pre[cç]o|prijs|pris\b|cena|fiyat|цена|価格|价格/i;
const FORMER_CLASS =
  /(?<![a-z])(?:old|was|list|rrp|msrp|uvp|before|prev|previous|former|retail)(?![a-z])|strike|strik?ed|crossed|line-?through|compare|original|(?:old|was|list)price|price(?:old|was)|barre|ancien/i;
const FORMER_WORD =
  /\b(?:was|list price|rrp|msrp|uvp|statt|antes|regular price|original price|previously|compare at)\b/i;
const CURRENT_CLASS = /current|sale|final|special|now|actual|(?<![a-z])(?:our|new|main)/i;
const OTHER_CLASS =
  /shipping|delivery|saving|(?<![a-z])save|install?ment|monthly|per-?unit|unit-?price|coupon|financ|filter/i;
const OTHER_WORD =
  /\b(?:save|saving|off|shipping|delivery|postage|over|spend|orders?|approx\w*|versand|sparen|livraison|env[ií]o|cuotas?|frete)\b|%|\d ?x |\/ ?(?:\d+ ?)?(?:kg|g|ml|l|oz|ounce|count|lb)\b/i;

const digitsIn = (text: string) => text.replace(/\D/g, '');

/** The largest box round a text that still holds one amount: shops set its sign and its cents apart. */
function amountAround(text: Text, locale: Locale) {
  let found: { element: Element; quote: string; text: string; amount: number } | undefined;
  let element = text.parentNode;
  for (let level = 0; element && level < LEVELS; level++, element = element.parentNode) {
    let inside = 0;
    if (findElement(element, () => ++inside > MOST_ELEMENTS)) break;
    const quote = visibleText(element);
    if (quote.length > LONGEST_PRICE) break;
    const written = numberText(element);
    const reading = toNumber(written, locale);
    const dropsDigits = digitsIn(written) !== digitsIn(quote);
    if ('problem' in reading || (dropsDigits && (found || !digitsIn(written).includes(digitsIn(text.data))))) break;
    const addsSign = found && !MONEY.test(found.quote) && MONEY.test(quote);
    if (!found || addsSign || reading.value !== found.amount)
      found = { element, quote, text: written, amount: reading.value };
  }
  return found;
}

const isStruck = (element: Element) =>
  /^(?:del|s|strike)$/.test(element.name) || /line-through/.test(element.getAttribute('style') ?? '');

const marksOf = (element: Element) => `${element.name}.${element.getAttribute('class') ?? ''}`;

const spaced = (element: Element) => namesOf(element).replace(/(?<=[a-z])(?=[A-Z])/g, '-');

/** The amounts of money round the page's heading that are marked as prices, likeliest first. */
export function shownPrices(surroundings: Surroundings, locale: Locale): ShownPrice[] {
  const prices: (Omit<ShownPrice, 'isInList'> & { marks: string })[] = [];
  const taken = new Set<Element>();
  let previous = '';
  for (const [node, distance] of surroundings.textsNear(BEFORE, AFTER)) {
    const words = node.data.trim();
    const before = previous;
    if (words.length > 'US$'.length || !MONEY.test(words)) previous = words;
    if (!node.parentNode || words.length > LONGEST_PRICE || !/\p{Nd}/u.test(words)) continue;
    const label = before.length <= LONGEST_PRICE && !/\d/.test(before) ? before : '';
    const boxes = surroundings.branchOf(node.parentNode, LEVELS + 1);
    const isMarked = boxes.some((box) => PRICE.test(namesOf(box))) || PRICE.test(label + words);
    const isNear = Math.abs(distance) <= BEFORE;
    if ((!isMarked && !(isNear && MONEY.test(words))) || boxes.some((box) => taken.has(box))) continue;
    const found = amountAround(node, locale);
    if (!found || found.amount <= 0 || surroundings.isElsewhere(found.element)) continue;
    const { element, quote, text, amount } = found;
    const names = boxes.map(spaced);
    const isBare = !/\p{L}{4}/u.test(quote);
    if (!MONEY.test(quote) && !(PRICE.test(names[0] ?? '') && /^[\d\s.,-]+\p{L}{0,3}\.?$/u.test(quote))) continue;
    if (!isMarked && !isBare) continue;
    taken.add(element);
    const own = names.slice(0, LEVELS).join(' ');
    if (OTHER_CLASS.test(own) || OTHER_WORD.test(quote) || (label.endsWith(':') && OTHER_WORD.test(label))) continue;
    const isFormer = boxes.some(isStruck) || FORMER_CLASS.test(own) || FORMER_WORD.test(`${label} ${quote}`);
    const away = distance < 0 ? -distance * ABOVE_PENALTY : distance;
    const score = (CURRENT_CLASS.test(own) ? CURRENT_BONUS : 0) - away - (isMarked ? 0 : BEFORE);
    prices.push({
      fact: { text, quote, method: 'content' },
      amount,
      isFormer,
      score,
      marks: boxes.map(marksOf).join('>'),
    });
  }
  const amountsLike = (marks: string) =>
    new Set(prices.filter((price) => price.marks === marks && !price.isFormer).map(({ amount }) => amount)).size;
  return prices
    .map(({ marks, ...price }) => ({ ...price, isInList: amountsLike(marks) >= SHORTEST_LIST }))
    .sort((a, b) => b.score - a.score);
}
