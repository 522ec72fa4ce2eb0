import { convert, type Setting, type Target, targetsOf, toUrl } from '../../convert/convert.ts';
import { toSeconds } from '../../convert/duration.ts';
import { localeOf } from '../../convert/locale.ts';
import { toNumber } from '../../convert/number.ts';
import type { Reading } from '../../convert/reading.ts';
import type { Shape } from '../../schema/shape.ts';
import type { Fact } from '../fact.ts';
import { type Concept, type Field, TIMES } from '../fields/index.ts';
import { isInStock } from '../visible/availability.ts';

const CODES: (Concept | undefined)[] = ['sku', 'gtin', 'isbn', 'mpn'];
const NAMES: (Concept | undefined)[] = ['author', 'jobTitle', 'company', 'category', 'location', 'seller', 'brand'];
const ADDRESSES: (Concept | undefined)[] = ['url', 'image', 'links'];
/** What templates print when they have no value. */
const PLACEHOLDER = /^(?:null|undefined|n\/a|-+|does not apply|\{\{.*\}\})$/i;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;
const LONGEST_CODE = 40;
const MINUTE = 60;

/** Scripts often hold a database key, or a place in a list, where a name is expected. */
const isRecordKey = ({ isMachine, text }: Fact, concept: Concept | undefined) =>
  isMachine && NAMES.includes(concept) && /^(?:\d+|true|false)$/.test(text);

const localeFor = ({ isMachine, text }: Fact, { locale }: Setting) =>
  isMachine && PLAIN_NUMBER.test(text) ? localeOf('en') : locale;

export function amountOf(fact: Fact, setting: Setting): number | undefined {
  if (fact.isMachine && PLAIN_NUMBER.test(fact.text)) return Number(fact.text);
  const reading = fact.text.length <= 2 * LONGEST_CODE ? toNumber(fact.text, setting.locale) : undefined;
  return reading && 'value' in reading ? reading.value : undefined;
}

function readTime({ text }: Fact, { timeUnit }: Field, { shape }: Target, { locale }: Setting): Reading {
  const seconds = toSeconds(text, locale);
  if ('problem' in seconds) return seconds;
  // Recipe plug-ins write PT0M for a time that nobody entered.
  if (!seconds.value) return { problem: 'is no time at all' };
  const count = seconds.value / (timeUnit ?? MINUTE);
  const value = shape.types?.includes('number') ? count : Math.round(count);
  const doubt = timeUnit
    ? value === count
      ? seconds.doubt
      : 'was rounded'
    : 'was read in minutes, as the field names no unit';
  return { value, doubt };
}

/** A code without the words round it, as in "sku:AB-1" and "AB-1 | In stock". */
function codeIn(text: string, { concept }: Field, isMachine = false): string | undefined {
  const code =
    text
      .replace(isMachine ? /^(?:sku|mpn|isbn|upc|ean): ?/i : /^[^\d:#]{0,30}[:#][\s:#]*/, '')
      .split(/ [|•·] |\n/, 1)[0] ?? '';
  if (concept === 'gtin') return /^\d{8,14}(?![\d.])/.exec(code)?.[0];
  const isCode = isMachine || (/\d|^[A-Z_-]+$/.test(code) && !/ \p{Ll}{3}/u.test(code));
  return isCode && code.length <= LONGEST_CODE && code !== '0' ? code : undefined;
}

/** Converts a fact to the type of `shape`, which is the field's own or that of its items. */
export function readFact(fact: Fact, field: Field, shape: Shape, setting: Setting): Reading {
  const { concept } = field;
  const targets = targetsOf(shape);
  const [target] = targets;
  let text: string | undefined = fact.text.replace(/^https?:\/\/schema\.org\/|^(?:mailto|tel):/i, '');
  if (CODES.includes(concept)) text = codeIn(text, field, fact.isMachine);
  if (!target || !text || PLACEHOLDER.test(text) || (isRecordKey(fact, concept) && target.kind === 'text'))
    return { problem: 'is not a value for this field' };
  if (target.kind === 'number' && (field.timeUnit || TIMES.includes(concept))) {
    const isBare = PLAIN_NUMBER.test(text);
    if (!isBare) return readTime(fact, field, target, setting);
    if (field.timeUnit !== MINUTE || !TIMES.includes(concept)) return { problem: 'names no unit of time' };
  }
  const inStock = concept === 'availability' ? isInStock(text) : undefined;
  if (target.kind === 'boolean' && inStock !== undefined) return { value: inStock };
  if (ADDRESSES.includes(concept) && (target.kind === 'text' || target.kind === 'url')) {
    const isAddress = /^(?:https?:|\.{0,2}\/)|^(?!www\.)[^\s:]+\/\S*$/i.test(text);
    if (isAddress) return toUrl(text, setting.baseUrl);
    if (!/^\S+\.\p{L}{2}\S*$/u.test(text)) return { problem: 'is not an address' };
    if (concept === 'image') return toUrl(text, setting.baseUrl);
  }
  const own = { ...setting, locale: localeFor(fact, setting) };
  // A price's text is rewritten for reading as a number.
  const keepsQuote = target.kind === 'text' && (concept === 'price' || concept === 'originalPrice');
  const reading = convert(keepsQuote ? (fact.quote ?? text) : text, targets, own);
  if ('value' in reading || inStock === undefined) return reading;
  return convert(inStock ? 'in stock' : 'out of stock', targets, own);
}
