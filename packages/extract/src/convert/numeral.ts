import type { Locale } from './locale.ts';
import type { Reading } from './reading.ts';

/** The Arabic decimal separator, which has no second meaning. */
export const SURE_DECIMAL = '٫';

/** Digits with their separators. A space groups only when exactly three digits follow. */
export const NUMERAL = String.raw`(?:\d{1,3}(?: \d{3}(?!\d))+|\d+|(?<![\p{L}.])(?=\.\d))(?:[.,'’٫٬]\d+)*`;

/** In threes, or in twos before the last three as in India. */
const isGrouped = (whole: string) => /^[1-9]\d{0,2}(?:(?:\D\d{3})+|(?:\D\d{2})+\D\d{3})$/.test(whole);

export interface NumeralHints {
  decimal: Locale['decimal'];
  isMoney?: boolean;
  isWhole?: boolean;
}

/** "1.249" and "1,249" are the only forms whose meaning depends on the language. */
function readEitherWay(numeral: string, mark: string, { decimal, isMoney, isWhole }: NumeralHints): Reading<string> {
  const grouped = numeral.replace(mark, '');
  const fractional = numeral.replace(mark, '.');
  if (decimal && mark !== decimal) return { value: grouped };
  if (decimal && !isMoney && !isWhole) return { value: fractional };
  const groups = isWhole || (!decimal && (isMoney || mark === ','));
  const [value, other] = groups ? [grouped, fractional] : [fractional, grouped];
  const why = decimal
    ? `the page's language makes "${mark}" a decimal mark, but three decimals are unusual here`
    : `the page declares no language, so "${mark}" may mark decimals or thousands`;
  return { value, doubt: `was read as ${value} but may mean ${other}: ${why}` };
}

/** Rewrites a numeral as JavaScript would write it. */
export function readNumeral(numeral: string, hints: NumeralHints): Reading<string> {
  const marks: string[] = numeral.match(/\D/g) ?? [];
  const last = marks.at(-1);
  if (!last) return { value: numeral };
  const mayBeDecimal = `.,${SURE_DECIMAL}`.includes(last) && marks.indexOf(last) === marks.length - 1;
  if (mayBeDecimal && last !== SURE_DECIMAL && marks.length === 1 && isGrouped(numeral)) {
    return readEitherWay(numeral, last, hints);
  }
  const [whole = '', fraction] = mayBeDecimal ? numeral.split(last) : [numeral];
  const groupMarks = new Set(whole.match(/\D/g));
  if (groupMarks.size > 1 || (groupMarks.size === 1 && !isGrouped(whole))) return { problem: 'is not a number' };
  return { value: (whole.replace(/\D/g, '') || '0') + (fraction ? `.${fraction}` : '') };
}
