import { type Line, linesOf } from './geometry.ts';
import type { Layer } from './spans.ts';
import { textOf } from './text.ts';

/** Running text starts an inch down, which is 9% of a page; a lone number is a page number further in too. */
const MARGIN_SHARE = 0.095;
const NUMBER_MARGIN_SHARE = 0.2;
/** A header stands more than a line's height from the text, in ems; a table's repeated head does not. */
const MIN_CLEARANCE = 1.7;
const MAX_LINES = 3;
/** Front matter shifts the printed number by less than this; a serial number is further off. */
const MAX_NUMBER_SHIFT = 50;
/** Two pages agree by chance, unless they are most of the file. */
const MIN_REPEATS = 3;
/** Titles of slides and chapters repeat too, in larger type. */
const MAX_SIZE_RATIO = 1.15;
const PAGE_NUMBER = /^(?:page |p\. ?)?[-–— ]{0,3}(\d{1,4}|[ivx]{1,6})(?: ?(?:\/|of) ?\d{1,4})?[-–— ]{0,3}$/i;

/** The lines at one edge that stand clear of the rest. `lines` run inwards. */
function edgeLines(lines: Line[], edge: number, height: number): Line[] {
  let count = 0;
  for (const [index, line] of lines.slice(0, MAX_LINES).entries()) {
    const share = PAGE_NUMBER.test(textOf(line)) ? NUMBER_MARGIN_SHARE : MARGIN_SHARE;
    if (Math.abs(line.y - edge) > height * share) break;
    const inner = lines[index + 1];
    if (inner && Math.abs(inner.y - line.y) > line.size * MIN_CLEARANCE) count = index + 1;
  }
  return lines.slice(0, count);
}

/** What a line shares with its like on other pages: its words, or a number that keeps step with the page. */
function signaturesOf(line: Line, pageNumber: number): string[] {
  const text = textOf(line);
  const isBare = PAGE_NUMBER.test(text);
  const shifts = [/^\d+/, /\d+$/, /\d+(?= ?(?:\/|of) ?\d)/, /(?<=page )\d+/i]
    .map((pattern) => Number(pattern.exec(text.slice(-200))?.[0]) - pageNumber)
    .filter((shift) => Math.abs(shift) <= (isBare ? Infinity : MAX_NUMBER_SHIFT));
  return [...new Set([text, ...shifts.map((shift) => `#${shift}`)])].map((mark) => `${Math.round(line.y / 4)} ${mark}`);
}

/** Takes running headers, footers and page numbers out of each page's main layer. */
export function dropFurniture(pages: (Layer | undefined)[], bodySize: number): void {
  const candidates = pages.flatMap((layer, index) => {
    if (!layer) return [];
    const lines = linesOf(layer.fragments);
    const height = layer.bottom - layer.top;
    return [...edgeLines(lines, layer.top, height), ...edgeLines(lines.toReversed(), layer.bottom, height)]
      .filter(({ size }) => size <= bodySize * MAX_SIZE_RATIO)
      .map((line) => ({ layer, line, pageNumber: index + 1, signatures: signaturesOf(line, index + 1) }));
  });
  const counts = new Map<string, number>();
  for (const key of candidates.flatMap(({ signatures }) => signatures)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const needed = pages.length > MIN_REPEATS ? MIN_REPEATS : 2;
  for (const { layer, line, pageNumber, signatures } of candidates) {
    const number = PAGE_NUMBER.exec(textOf(line))?.[1] ?? '';
    const isPageNumber = Number(number) === pageNumber || /^[ivx]/.test(number);
    if (!isPageNumber && !signatures.some((key) => (counts.get(key) ?? 0) >= needed)) continue;
    const spans = new Set(line.spans);
    layer.fragments = layer.fragments.filter((fragment) => !fragment.spans.some((span) => spans.has(span)));
  }
}
