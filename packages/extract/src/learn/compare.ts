import { isRecord } from '@sheaf/contract';
import { parseHtml } from '@sheaf/page';
import { childOf, leaves } from '../values.ts';

/** Text without what a person may change in copying it: case, spacing, and the style of quotes and dashes. */
export const tight = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[\s\u0085\u00ad\u200b-\u200f]+/g, '')
    .replace(/[‘’“”"]/g, "'")
    .replace(/[‐-―−]/g, '-')
    .replaceAll('ς', 'σ');

export const decoded = (text: string): string =>
  /&#?\w+;/.test(text) ? parseHtml(text.replaceAll('<', '&lt;')).textContent : text;

export const hasValue = (value: unknown): boolean => {
  for (const [, leaf] of leaves(value)) if (leaf !== null && String(leaf).trim()) return true;
  return false;
};

const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d/;

export function isSame(got: unknown, wanted: unknown): boolean {
  if (got === undefined || typeof got === 'object') return false;
  if (got === wanted) return true;
  const [left, right] = [String(got), String(wanted)];
  if (TIMESTAMP.test(left) && TIMESTAMP.test(right) && Date.parse(left) === Date.parse(right)) return true;
  return tight(decoded(left)) === tight(decoded(right));
}

/** Each wanted item is looked for among all that were read, so a long list is judged by its first ones. */
const COMPARED_ITEMS = 20;

const mean = (shares: number[]) => shares.reduce((sum, share) => sum + share, 0) / shares.length;

/** The share of the wanted values that were read, from 0 to 1. An example need not give every row or field. */
export function agreement(got: unknown, wanted: unknown): number {
  if (Array.isArray(wanted)) {
    if (!Array.isArray(got)) return 0;
    const items = wanted.filter(hasValue).slice(0, COMPARED_ITEMS);
    return mean(items.map((item) => bestAgreement(got, item)));
  }
  if (!isRecord(wanted)) return Number(isSame(got, wanted));
  const given = Object.entries(wanted).filter(([, value]) => hasValue(value));
  return mean(given.map(([name, value]) => agreement(childOf(got, name), value)));
}

function bestAgreement(items: unknown[], wanted: unknown): number {
  let best = 0;
  for (const item of items) {
    best = Math.max(best, agreement(item, wanted));
    if (best === 1) break;
  }
  return best;
}
