import { type Element, squeeze, visibleText } from '@sheaf/page';
import { MONEY, toNumber } from '../../convert/number.ts';
import { SURE_DECIMAL } from '../../convert/numeral.ts';
import { numberText } from '../../selectors/number-text.ts';
import { classOf } from './names.ts';
import type { Scene, Spot } from './spot.ts';

interface Amount extends Spot {
  value: number;
  isOld: boolean;
  /** Its class and the words before it. */
  marks: string;
}

/** "Regular price from $1,299.00 USD" fits; a sentence that names a sum does not. */
const LONGEST_AMOUNT = 40;
const STRUCK = /line-?through|strike|compare(?!d)|crossed|(?:^|[\s_-])(?:old|was|rrp|msrp)(?:$|[\s_-]|price)/i;
const OLD_WORDS = /\b(?:was|rrp|msrp|uvp|statt|compare at|list price|original price)\b/i;
const REGULAR = /regular|original|retail|list/i;
const CURRENT = /sale|special|current|final|now|discounted|(?:^| )ins(?: |$)/i;
const OTHER_CLASS = /saving|(?:^|[\s_-])save|shipping|unit-?_?price|installment|badge/i;
const OTHER_WORDS = /\b(?:save|off|shipping|delivery|over|under|payments?|coupon|sparen?|versand)\b/i;

function amountOf(spot: Spot, text: string, isOld: boolean, marks: string, { locale }: Scene): Amount | undefined {
  const reading = MONEY.test(text) && toNumber(text, locale);
  if (!reading || 'problem' in reading || reading.value < 0) return undefined;
  return { ...spot, value: reading.value, isOld: isOld || OLD_WORDS.test(text), marks: `${marks} ${text}` };
}

function amountsIn(element: Element, scene: Scene, isInOld: boolean, outer: string): Amount[] {
  const size = scene.sizes.get(element);
  if (!size) return [];
  const isShort = size <= LONGEST_AMOUNT;
  const names = isShort ? `${element.name} ${classOf(element)} ${element.getAttribute('style') ?? ''}` : '';
  if (OTHER_CLASS.test(names)) return [];
  // A wrapper is often marked as having an old price, around both.
  const isStruck =
    /^(?:del|s|strike)$/.test(element.name) || STRUCK.test(names.replace(/\S*(?:has|show|with|no)[_-]\S*/g, ''));
  const isOld = isInOld || isStruck;
  const inner = element.childNodes.flatMap((node): Amount[] => {
    if (node.nodeType === 1) return amountsIn(node, scene, isOld, names);
    const text = squeeze(node.data);
    const isAmount = text.length <= LONGEST_AMOUNT && !OTHER_WORDS.test(text);
    const amount = isAmount && amountOf({ element, text }, text, isOld, `${outer} ${names}`, scene);
    return amount ? [amount] : [];
  });
  const [only, ...others] = inner.filter((amount) => !amount.isOld);
  if (!isShort || others.length || !element.children.length) return inner;
  const plain = visibleText(element);
  if (!MONEY.test(plain)) return inner;
  const whole = amountOf({ element }, numberText(element), isOld, `${outer} ${names}`, scene);
  if (whole && OTHER_WORDS.test(plain) && !/price/i.test(names)) return [];
  const old = inner.filter((amount) => amount.isOld);
  if (!whole || (!only && old.some(({ value }) => value === whole.value))) return inner;
  if (only?.value === whole.value) return old.length ? inner : [{ ...only, isOld: whole.isOld }];
  // As text, the whole would bring the old price along.
  return [
    ...old,
    old.length
      ? { ...whole, isOld, text: numberText(element).replace(SURE_DECIMAL, scene.locale.decimal ?? '.') }
      : whole,
  ];
}

/** What a card's item costs now, and what it cost before. */
export function pricesIn(card: Element, scene: Scene): { price?: Spot; originalPrice?: Spot } {
  const amounts = amountsIn(card, scene, false, '');
  const live = amounts.filter(({ isOld }) => !isOld);
  // Themes keep an empty price of zero for scripts to fill in.
  const [first, ...others] = live.some(({ value }) => value) ? live.filter(({ value }) => value) : live;
  if (!first) return {};
  const lower = others.find(({ value }) => value < first.value);
  const price = lower && (CURRENT.test(lower.marks) || REGULAR.test(first.marks)) ? lower : first;
  const old = amounts.find((one) => one.value > price.value && (one.isOld || REGULAR.test(one.marks) || one === first));
  const isUnsure = price === first && lower && !CURRENT.test(first.marks);
  return {
    price: isUnsure ? { ...price, doubt: 'is the first of several prices in its item' } : price,
    ...(old && { originalPrice: old }),
  };
}
