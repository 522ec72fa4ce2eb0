import { closest, type Element, squeeze, type Text } from '@sheaf/page';
import { isLabel, LONGEST_TEXT, type Pair } from './pair.ts';

/** Not the colon of a time, a ratio, an address or `a::b`. */
const COLONS = /(?<!:)(?<!\b(?:mailto|tel|urn|data))(?:(?<!\d)[:：]|[:：](?!\d))(?!\/\/|:)/g;
/** What stands between two pairs in one text: a bar, a stop, a wide gap, or a capital after a figure. */
const GAPS = /[|•·;；，、\n\t]|[,.] | [-–—/] |[ \u00a0]{2}|\u3000|(?<=\d) (?=\p{Lu})/gu;
const BARS = /[|•·]/g;

interface Label {
  label: string;
  start: number;
  colon: number;
}

function afterLast(text: string, pattern: RegExp): number {
  const last = [...text.matchAll(pattern)].at(-1);
  return last ? last.index + last[0].length : 0;
}

/** The texts between two line breaks, read as one. */
class Line {
  readonly text: string;
  readonly #nodes: Text[];
  readonly #starts: number[] = [];

  constructor(nodes: Text[]) {
    let text = '';
    for (const { data } of nodes) {
      this.#starts.push(text.length);
      text += data;
    }
    this.text = text;
    this.#nodes = nodes;
  }

  #indexAt(offset: number): number {
    return this.#starts.findLastIndex((start) => start <= offset);
  }

  /** The label that ends at `colon` and starts no earlier than `from`, which is 0 for a line's first. */
  labelAt(from: number, colon: number): Label | undefined {
    const before = this.text.slice(from, colon).trimEnd();
    const ownStart = this.#starts[this.#indexAt(from + before.length - 1)] ?? 0;
    const gap = from + afterLast(before, from ? GAPS : BARS);
    const opensElement = ownStart > from && /^\s*[\p{Lu}\p{Lo}]/u.test(this.text.slice(ownStart, colon));
    // Markup may split a line's first label, but not after a figure, which ends some other value.
    const isWhole = from === 0 && !/\d/.test(this.text.slice(gap, Math.max(gap, ownStart)));
    const starts = [
      ...(isWhole ? [gap] : []),
      ...(opensElement ? [ownStart] : []),
      ...(gap > from && /\S/.test(this.text.slice(from, gap)) ? [gap] : []),
    ];
    const labels = starts.map((start) => ({ start, colon, label: squeeze(this.text.slice(start, colon)) }));
    return labels.find(({ label }) => isLabel(label));
  }

  /** The smallest element around the words from `start` to `end`. */
  holderOf(start: number, end: number): Element | undefined {
    const stretch = this.text.slice(start, end);
    const first = this.#nodes[this.#indexAt(end - stretch.trimStart().length)]?.parentNode ?? null;
    const last = this.#nodes[this.#indexAt(start + stretch.trimEnd().length - 1)]?.parentNode ?? null;
    if (first === last) return first ?? undefined;
    const around = new Set<Element>();
    for (let element = last; element; element = element.parentNode) around.add(element);
    return closest(first, (element) => around.has(element));
  }
}

/** A line of more texts than this is prose or code, and the bound keeps its search cheap. */
const MOST_TEXTS = 200;

/** The pairs that a line states with colons. */
export function pairsInLine(nodes: Text[]): Pair[] {
  if (nodes.length > MOST_TEXTS || !nodes.some(({ data }) => /[:：]/.test(data))) return [];
  const line = new Line(nodes);
  if (squeeze(line.text).length > LONGEST_TEXT) return [];
  const labels: Label[] = [];
  let from = 0;
  for (const { index } of line.text.matchAll(COLONS)) {
    const label = line.labelAt(from, index);
    if (label) labels.push(label);
    else if (!labels.length) return [];
    from = index + 1;
  }
  return labels.flatMap(({ label, colon }, index) => {
    const rest = line.text.slice(colon + 1, labels[index + 1]?.start);
    const value = rest.split(/[|•·]\s*$|\s[|•·]\s/, 1)[0] ?? '';
    const text = squeeze(value).replace(/ ?[,;；，、]$| [-–—/]$/, '');
    const element = text && !/^["“]/.test(text) && line.holderOf(colon + 1, colon + 1 + value.length);
    return element ? [{ label, text, element }] : [];
  });
}
