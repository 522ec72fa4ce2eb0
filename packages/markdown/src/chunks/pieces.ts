import { type MarkdownDocument, offsetOfLine, type Span } from '../document.ts';

/** What makes a part of a table or code block stand alone. `start` and `end` enclose the rows or the code. */
export interface Frame {
  prefix: string;
  suffix: string;
  start: number;
  end: number;
}

/** A stretch of the Markdown that stays in one chunk if it can. A piece's parts cover it without gaps. */
export interface Piece {
  start: number;
  end: number;
  /** `lead` is a heading, header or opening fence, which belongs with what follows. `rigid` splits only if too big alone. */
  role: 'section' | 'lead' | 'rigid' | 'prose';
  /** The blocks that it holds. With none, it is cut as text. */
  spans?: Span[];
  /** The first of `CUTS` that is left to try. */
  cut?: number;
  frame?: Frame;
}

/** Text is cut after a match of these: lines, sentences, words, short runs, and at last characters. */
const CUTS = [/\n/g, /[.!?]["')\]*_]{0,3}(?=\s)|[。！？][」』”）]?/g, /\S(?=\s)/g, /.{1,16}/gsu, /./gsu];

export const headingLevelOf = (span: Span | undefined): number | undefined =>
  span?.node?.type === 'heading' ? span.node.level : undefined;

export const isRigid = ({ node }: Span): boolean => node?.type === 'table' || node?.type === 'code_block';

function roleOf(spans: Span[]): Piece['role'] {
  if (spans.every(headingLevelOf)) return 'lead';
  if (spans.length > 1) return 'section';
  return spans.some(isRigid) ? 'rigid' : 'prose';
}

function piecesOfGroups(document: MarkdownDocument, { start, end }: Piece, groups: Span[][]): Piece[] {
  const startOf = (index: number) => {
    const first = groups[index]?.[0];
    return first ? offsetOfLine(document, first.start) : end;
  };
  return groups.map((spans, index) => ({
    start: index ? startOf(index) : start,
    end: startOf(index + 1),
    role: roleOf(spans),
    spans,
  }));
}

/** Cuts before each heading of `level` or above, unless that would leave another heading with nothing below it. */
export function splitAtHeadings(document: MarkdownDocument, piece: Piece, level: number): Piece[] {
  const groups: Span[][] = [];
  for (const span of piece.spans ?? []) {
    const group = groups.at(-1);
    if (group && ((headingLevelOf(span) ?? Infinity) > level || headingLevelOf(group.at(-1)))) group.push(span);
    else groups.push([span]);
  }
  return piecesOfGroups(document, piece, groups);
}

function splitText(markdown: string, { start, end, frame, cut = 0 }: Piece): Piece[] {
  const text = markdown.slice(start, end);
  for (const [index, pattern] of CUTS.entries()) {
    if (index < cut) continue;
    const parts: Piece[] = [];
    const role = frame && index === 0 ? 'rigid' : 'prose';
    let from = start;
    for (const match of text.matchAll(pattern)) {
      const to = start + match.index + match[0].length;
      parts.push({ start: from, end: to, role, cut: index + 1, frame });
      from = to;
    }
    if (from < end) parts.push({ start: from, end, role, cut: index + 1, frame });
    if (parts.length > 1) return parts;
  }
  return [];
}

function frameOf(document: MarkdownDocument, { node, start, end, unclosed }: Span): Frame | undefined {
  const at = (line: number) => offsetOfLine(document, line);
  const head = (lines: number) => document.markdown.slice(at(start), at(start + lines));
  if (node?.type === 'table') return { prefix: head(2), suffix: '', start: at(start + 2), end: at(end) };
  if (node?.type !== 'code_block' || !node.fence_char) return undefined;
  const prefix = head(1);
  const fence = node.fence_char.repeat(node.fence_length ?? 0);
  const margin = prefix.slice(0, prefix.indexOf(fence)).replace(/[^>\t]/g, ' ');
  return { prefix, suffix: `\n${margin}${fence}`, start: at(start + 1), end: at(unclosed ? end : end - 1) };
}

function splitFramed(markdown: string, piece: Piece, frame: Frame): Piece[] {
  const lines = splitText(markdown, { start: frame.start, end: frame.end, role: 'rigid', frame });
  const last = lines.pop() ?? { start: frame.start };
  // The closing fence goes with the last line.
  return [
    { start: piece.start, end: frame.start, role: 'lead', frame },
    ...lines,
    { start: last.start, end: piece.end, role: 'rigid', frame },
  ];
}

/** The next smaller pieces, or none for a single character. `accepts` says whether a frame leaves room for content. */
export function splitPiece(document: MarkdownDocument, piece: Piece, accepts: (frame: Frame) => boolean): Piece[] {
  const { spans = [] } = piece;
  const [first] = spans;
  for (let level = 1; spans.length > 1 && level <= 6; level++) {
    const sections = splitAtHeadings(document, piece, level);
    if (sections.length > 1) return sections;
  }
  const blocks = spans.length > 1 ? spans : first?.children;
  if (blocks?.length)
    return piecesOfGroups(
      document,
      piece,
      blocks.map((span) => [span]),
    );
  const frame = first && frameOf(document, first);
  return frame && frame.start < frame.end && accepts(frame)
    ? splitFramed(document.markdown, piece, frame)
    : splitText(document.markdown, piece);
}
