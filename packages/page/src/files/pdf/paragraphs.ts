import { greatest, type Line } from './geometry.ts';
import { markerOf } from './markers.ts';
import type { Typography } from './style.ts';
import { isRightToLeft, textOf } from './text.ts';

/** Lines further apart than this many leadings have a paragraph's space between them. */
const PARAGRAPH_SPACE = 1.2;
/** Sizes within this share of each other are one size. */
const SIZE_TOLERANCE = 0.08;
/** In ems. */
const MIN_INDENT = 0.7;
const MIN_WRAPPED_WIDTH = 12;
const RAGGED_SLACK = 2;
/** The right margin is read from this many lines either way, since a quotation has its own. */
const NEIGHBOURS = 3;
/** Type this much larger than the text is a heading. */
export const HEADING_RATIO = 1.12;

export const isBold = ({ spans }: Line): boolean => spans.every(({ bold, text }) => bold || !/\p{L}/u.test(text));

const endsSentence = (text: string): boolean => /[.!?:。！？][)"”’]?$/.test(text.slice(-2));

export const runsOn = (before: string, after: string): boolean => !endsSentence(before) && /^\p{Ll}/u.test(after);

/** Whether the line ended because the next word did not fit. */
function isFull(line: Line, next: Line, neighbours: Line[]): boolean {
  const text = textOf(next);
  const word = /^(?:\p{sc=Han}|\p{sc=Hiragana}|\p{sc=Katakana}|[^\s-]*)/u.exec(text)?.[0] ?? '';
  const wordWidth = ((next.right - next.left) * word.length) / text.length;
  const room = isRightToLeft(text)
    ? greatest(neighbours, ({ left }) => line.left - left)
    : greatest(neighbours, ({ right }) => right - line.right);
  return line.right - line.left > line.size * MIN_WRAPPED_WIDTH && room < wordWidth + line.size * RAGGED_SLACK;
}

/** Whether `lines[index]` carries on the paragraph that began at `start`. */
export function continuesParagraph(lines: Line[], start: number, index: number, type: Typography): boolean {
  const [first, previous, line] = [lines[start], lines[index - 1], lines[index]];
  if (!first || !previous || !line) return false;
  if (Math.abs(line.size - previous.size) > line.size * SIZE_TOLERANCE) return false;
  if (line.y - previous.y > line.size * type.leading * PARAGRAPH_SPACE) return false;
  const [before, text] = [textOf(previous), textOf(line)];
  const full = isFull(previous, line, lines.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS));
  const isItem = markerOf(textOf(first)) !== undefined;
  if (markerOf(text) && (isItem || !full || endsSentence(before) || !/^[\d(–-]/.test(text))) return false;
  if (/(?:\. ?){5}/.test(before)) return false;
  if (line.size > type.size * HEADING_RATIO) return full || !/^\d/.test(text);
  if (isBold(line) !== isBold(previous) && !(full && runsOn(before, text))) return false;
  const indent = (line.left - previous.left) / line.size;
  if (isItem && indent < -MIN_INDENT && !runsOn(before, text)) return false;
  if (indent > MIN_INDENT && endsSentence(before) && !(isItem && previous === first)) return false;
  return full || (runsOn(before, text) && previous.right - previous.left > (line.right - line.left) / 2);
}
