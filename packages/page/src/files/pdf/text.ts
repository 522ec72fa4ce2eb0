import { anchor } from '../page-html.ts';
import { type Fragment, type Span, splitBefore } from './geometry.ts';

/** Text that all leads to one address, or to none. */
export interface Run {
  text: string;
  address?: string | undefined;
}

/** Kerning stays under this many ems, and the narrowest word space passes it. */
const WORD_GAP = 0.13;
/** In ems: less than any superscript is raised. */
const MIN_RAISE = 0.2;
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻';
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}]/gu;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\u3000-\u303fー\uff00-\uff65]/u;
/** First halves that keep their hyphen even when the file shows the word nowhere else. */
const COMPOUND_START = /^(?:self|well|non|half|cross|high|low|long|short|third)$/;
/** No word is longer, so no more of a line's end is searched. */
const MAX_WORD_LENGTH = 40;

export const plainOf = (runs: Run[]): string => runs.map(({ text }) => text).join('');

export const isRightToLeft = (text: string): boolean => (text.match(RIGHT_TO_LEFT)?.length ?? 0) > text.length / 2;

/** Set on the line, a raised figure would change the number before it. */
function raisedText({ text, y, size }: Span, line: Fragment): string {
  if (size >= line.size || line.y - y < line.size * MIN_RAISE || !/^[\d+−-]+$/.test(text)) return text;
  return text.replace(/./g, (sign) => RAISED.charAt('0123456789+−-'.indexOf(sign)));
}

export function runsOf(line: Fragment): Run[] {
  const { spans } = line;
  const ordered = isRightToLeft(plainOf(spans)) ? spans.toSorted((a, b) => b.left - a.left) : spans;
  return ordered.map((span, index) => {
    const next = ordered[index + 1];
    const text = raisedText(span, line);
    const isSpaced = next && Math.max(next.left - span.right, span.left - next.right) > span.size * WORD_GAP;
    return { text: isSpaced && !text.endsWith(' ') ? `${text} ` : text, address: span.address };
  });
}

export const textOf = (fragment: Fragment): string => plainOf(runsOf(fragment)).trim();

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}+(?:-\p{L}+)?/gu) ?? [];

/** The file's other words tell a hyphen that belongs to a word from one that only broke it. */
function keepsHyphen(head: string, tail: string, vocabulary: ReadonlySet<string>): boolean {
  if (vocabulary.has(head + tail)) return false;
  return vocabulary.has(`${head}-${tail}`) || head.includes('-') || COMPOUND_START.test(head);
}

/** Adds the next line to a paragraph. */
export function appendLine(runs: Run[], line: Run[], vocabulary: ReadonlySet<string>): void {
  const last = runs.pop();
  if (last) {
    const text = last.text.trimEnd();
    // A typesetter's hyphen may be a span of its own.
    const end = ((runs.at(-1)?.text ?? '') + text).slice(-MAX_WORD_LENGTH);
    const start = plainOf(line);
    const head = /(\p{L}[\p{L}-]*)[-\u2010]$/u.exec(end)?.[1]?.toLowerCase();
    const tail = /^\p{Ll}+/u.exec(start)?.[0];
    const isSuspended = /^(?:and|or|und|oder) /.test(start) && !vocabulary.has(`${head}${tail}`);
    const isBroken = end.endsWith('\u00ad') || (head && tail && !isSuspended && !keepsHyphen(head, tail, vocabulary));
    const touches =
      (/\S[-\u2010—/]$/.test(end) && !isSuspended) || (UNSPACED.test(end.slice(-1)) && UNSPACED.test(start.charAt(0)));
    const isAddress = last.address?.includes(text.slice(-5) + start.slice(0, 2));
    if (isAddress || (touches && !isBroken)) runs.push({ ...last, text });
    else runs.push({ ...last, text: isBroken ? text.slice(0, -1) : `${text} ` });
  }
  for (const run of line) runs.push(run);
}

export const htmlOf = (runs: Run[]): string =>
  splitBefore(runs, (run, previous) => run.address !== previous.address)
    .map((group) => anchor(group[0]?.address, plainOf(group).replace(/(?: ?\.){5,} ?/g, ' … ')))
    .join('');
