import { findSpans } from './find.ts';
import { BREAK, merged, type Span } from './span.ts';

/** One of several texts that are displayed together. */
export interface Piece {
  text: string;
  /** Within a line, hidden text may be a decoy in the middle of a value. */
  isHidden?: boolean;
}

/** The spans in the texts when joined, with the offsets that they have in `pieces` run together. */
function spansIn(pieces: Piece[], shown: (piece: Piece) => string): Span[] {
  const texts = pieces.map(shown);
  let [index, joined, own] = [0, 0, 0];
  const ownOffset = (offset: number) => {
    for (; offset >= joined + (texts[index]?.length ?? Number.POSITIVE_INFINITY); index++) {
      joined += texts[index]?.length ?? 0;
      own += pieces[index]?.text.length ?? 0;
    }
    return own + offset - joined;
  };
  return merged(findSpans(texts.join(''))).map(({ start, end, kind }) => ({
    start: ownOffset(start),
    end: ownOffset(end - 1) + 1,
    kind,
  }));
}

/** Writes each mask into the piece where its span starts, and takes the rest of the span out of the later ones. */
function mask(pieces: Piece[], spans: Span[], maskOf = ({ kind }: Span) => `[${kind}]`): void {
  let [next, offset] = [0, 0];
  for (const piece of pieces) {
    const end = offset + piece.text.length;
    let [text, from] = ['', offset];
    for (let span = spans[next]; span && span.start < end; span = spans[++next]) {
      if (span.start >= offset) text += piece.text.slice(from - offset, span.start - offset) + maskOf(span);
      from = span.end;
      if (span.end > end) break;
    }
    piece.text = text + piece.text.slice(from - offset);
    offset = end;
  }
}

/** Masks the values in texts that run together, whether one holds a value whole or several share it. */
export function redactPieces(pieces: Piece[]): void {
  const views: ((piece: Piece) => string)[] = [({ text }) => text];
  if (pieces.length > 1) views.push(({ text }) => text + BREAK);
  if (pieces.some(({ isHidden }) => isHidden)) views.push(({ text, isHidden }) => (isHidden ? '' : text));
  mask(pieces, merged(views.flatMap((view) => spansIn(pieces, view))));
}

/** Masks e-mail addresses and phone, card and IBAN numbers. */
export const redactText = (text: string): string => redactLabelled(text, '');

/** The same for a text whose label may tell a phone number from a product code. */
export function redactLabelled(text: string, label: string): string {
  const lead = label ? label + BREAK : '';
  const spans = findSpans(lead + text).filter(({ start }) => start >= lead.length);
  if (!spans.length) return text;
  const piece = { text: lead + text };
  mask([piece], merged(spans));
  return piece.text.slice(lead.length);
}

/** The same for a script or JSON, where the mask of a bare number needs quotes. */
export function redactCode(code: string): string {
  const piece = { text: code };
  let [read, isInString] = [0, false];
  mask([piece], merged(findSpans(code)), ({ start, end, kind }) => {
    for (; read < start; read++) {
      if (code[read] === '\\') read++;
      else if (code[read] === '"') isInString = !isInString;
    }
    const isBare = !isInString && /^\d+$/.test(code.slice(start, end)) && !/['"]/.test(code[start - 1] ?? '');
    return isBare ? `"[${kind}]"` : `[${kind}]`;
  });
  return piece.text;
}

/** The same for Markdown, whose emphasis may start or end within a value. */
export function redactMarkdown(markdown: string): string {
  const parts = markdown.split(/(\*{1,3}|~~|`)/);
  const pieces = parts.map((text, index) => ({ text: index % 2 ? '' : text }));
  redactPieces(pieces.filter(({ text }) => text));
  return pieces.map(({ text }, index) => (index % 2 ? parts[index] : text)).join('');
}
