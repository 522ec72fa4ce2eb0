const LOCALE = 'en-US';
// Costs of single model calls are fractions of a cent.
const COST_DIGITS = 6;

export const count = (value: number) => value.toLocaleString(LOCALE);

export const counted = (value: number, noun: string) => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

/** In the currency of the server's price list, which has no name. */
export const cost = (value: number) =>
  value.toLocaleString(LOCALE, { minimumFractionDigits: 2, maximumFractionDigits: COST_DIGITS });

export const moment = (iso: string) =>
  new Date(iso).toLocaleString(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });

export function duration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${count(Math.floor(seconds / 60))} min ${seconds % 60} s`;
}

/** The nearest index at or before `index` that is not inside a surrogate pair. */
export const boundary = (text: string, index: number) =>
  (text.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index;

// About three lines of a cell or a row.
const CLIP_CHARACTERS = 240;

export const clip = (text: string) =>
  text.length > CLIP_CHARACTERS ? `${text.slice(0, boundary(text, CLIP_CHARACTERS))}…` : text;

export const textOf = (value: unknown) => (typeof value === 'string' ? value : (JSON.stringify(value) ?? ''));
