import type { Kind } from '../../convert/convert.ts';
import { cheapest, type Hints, type Priced, type Spot } from '../types.ts';
import { isApt } from './names.ts';

const COST = { pattern: 1.6, sign: 0.5, word: 0.4, words: 0.6, open: 0.7, form: 0.5, unproven: 2, digits: 2, prose: 2 };
const MOST_PATTERNS = 10;
/** A value of more runs of letters, digits and signs than this is free text, and has no form. */
const MOST_RUNS = 9;
/** As much of the text on each side as a pattern may quote. */
const CONTEXT = 40;
const SEPARATORS = [',', ';', '|', '/', '·', '•', '>', '›'];

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

const literal = (text: string) => escaped(text).replace(/\d+/g, '\\d+').replace(/\s+/g, '\\s*');

/** An expression for values that look like this one. */
function formOf(value: string, kind: Kind): string | undefined {
  if (kind === 'number') return "-?\\d+(?:[.,']\\d+| \\d{3})*";
  if (/^\d+(?:[.,]\d+)*$/.test(value)) return '\\d+(?:[.,]\\d+)*';
  const runs = value.match(/\d+(?:[.,]\d+)*|\p{L}+|\s+|./gu) ?? [];
  if (!/\d/.test(value) || runs.length > MOST_RUNS) return undefined;
  const hasAmount = /\p{Sc}|\d[.,]\d/u.test(value);
  const letters = /^[ -~]*$/.test(value) && kind === 'text' ? '[A-Za-z]+' : '\\pL+';
  const digits = hasAmount ? '\\d+(?:[.,]\\d+)*' : '\\d+';
  return runs.map((run) => (/^\d/.test(run) ? digits : /^\p{L}/u.test(run) ? letters : escaped(run))).join('');
}

/** Ways to mark one side of a value. `quotes` are a sign, a word and a few words of the text on that side. */
function edges(quotes: (string | undefined)[], hints: Hints): Priced<string>[] {
  const costs = [COST.sign, COST.word, COST.words];
  return quotes.flatMap((quote, index) => {
    if (!quote?.trim() || quotes.indexOf(quote) < index) return [];
    const isProven = !hints.isLone || index === 0 || /[:：]\s*$/.test(quote) || isApt(quote, hints);
    const cost = (costs[index] ?? 0) + (isProven ? 0 : COST.unproven) + (/\d/.test(quote) ? COST.digits : 0);
    // A dash between spaces parts two things, while a hyphen may be inside the value.
    return { choice: index === 0 ? escaped(quote) : literal(quote), cost };
  });
}

function openings(before: string, hints: Hints): Priced<string>[] {
  if (!before) return [{ choice: '^', cost: 0 }];
  const near = before.slice(-CONTEXT);
  const sign = / ?[^\p{L}\p{N}\s]+ ?$/u.exec(near)?.[0];
  const word = /[\p{L}\p{N}]+[^\p{L}\p{N}]*$/u.exec(near)?.[0];
  const words = /(?:[\p{L}\p{N}]+[^\p{L}\p{N}]+){2}$/u.exec(near)?.[0];
  const last = sign ? [{ choice: `.*${escaped(sign)}`, cost: COST.open }] : [];
  return [...edges([sign, word, words], hints), ...last];
}

function closings(after: string, hints: Hints): Priced<string>[] {
  if (!after) return [{ choice: '$', cost: 0 }];
  const near = after.slice(0, CONTEXT);
  const sign = /^ ?[^\p{L}\p{N}\s] ?/u.exec(near)?.[0];
  const word = /^[^\p{L}\p{N}]*[\p{L}\p{N}]+/u.exec(near)?.[0];
  const words = /^(?:[^\p{L}\p{N}]+[\p{L}\p{N}]+){2}/u.exec(near)?.[0];
  return edges([sign, word, words], hints).map(({ choice, cost }) => ({ choice: choice.replace(/^\\s\*/, ' '), cost }));
}

/** Beside a label, the value is the right one even when nothing follows it, as with a single author. */
export const withOptionalEnd = (pattern: string): string => pattern.replace(/^(\^\(\.\+\?\))(.+)$/, '$1(?:$2|$$)');

/** Patterns that may cut the value out of its text. */
export function patternsFor({ text, span }: Pick<Spot, 'text' | 'span'>, kind: Kind, hints: Hints): Priced<string>[] {
  const [before, value, after] = [text.slice(0, span[0]), text.slice(...span), text.slice(span[1])];
  const found: Priced<string>[] = [];
  const [opens, closes] = [openings(before, hints), closings(after, hints)];
  for (const open of opens) {
    for (const close of closes)
      found.push({ choice: `${open.choice}(.+?)${close.choice}`, cost: open.cost + close.cost + COST.form });
  }
  const form = formOf(value, kind);
  if (form) {
    found.push({ choice: form, cost: COST.open + COST.form });
    for (const { choice, cost } of opens) found.push({ choice: `${choice}(${form})`, cost: cost + COST.open });
    for (const { choice, cost } of closes) found.push({ choice: `(${form})${choice}`, cost: cost + COST.open });
  } else if (!/\s/.test(value)) {
    for (const { choice, cost } of opens) found.push({ choice: `${choice}([^\\s,;]+)`, cost: cost + COST.unproven });
  }
  for (const sign of hints.isList ? SEPARATORS : []) {
    if (before.trimEnd().endsWith(sign) || after.trimStart().startsWith(sign))
      found.push({ choice: `[^${sign}]+`, cost: 0 });
  }
  const prose = before.length + after.length > 2 * CONTEXT ? COST.prose : 0;
  return cheapest(found, MOST_PATTERNS).map(({ choice, cost }) => ({ choice, cost: cost + COST.pattern + prose }));
}
