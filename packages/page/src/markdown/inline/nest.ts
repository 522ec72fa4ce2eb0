import { escapeText } from '../escape.ts';
import { type Kind, MarkdownNode } from '../tree.ts';
import { endOf, flanks, type Side, splitEdges, startOf } from './flanking.ts';
import { EMPHASIS, type Piece, STRIKETHROUGH, STRONG } from './line.ts';

const MARKS: [number, Kind][] = [
  [STRONG, 'strong'],
  [EMPHASIS, 'emphasis'],
  [STRIKETHROUGH, 'strikethrough'],
];

/** The pieces of one parent, and what stands around them. */
interface Span {
  pieces: Piece[];
  before: Side;
  after: Side;
  /** The marks that are open already. */
  open: number;
  inLink: boolean;
  /** Directly inside emphasis, where a delimiter must not be mistaken for the end of that. */
  inEmphasis: boolean;
}

const isLinked = (span: Span, piece: Piece) => !span.inLink && piece.link !== undefined;

function sideBefore(span: Span, index: number): Side {
  const piece = span.pieces[index - 1];
  if (!piece) return span.before;
  return isLinked(span, piece) ? 'punctuation' : endOf(piece);
}

function sideAt(span: Span, index: number): Side {
  const piece = span.pieces[index];
  if (!piece) return span.after;
  return isLinked(span, piece) ? 'punctuation' : startOf(piece);
}

function canOpen(span: Span, index: number, followsEmphasis: boolean): boolean {
  const inside = sideAt(span, index);
  const outside = sideBefore(span, index);
  if (span.inEmphasis && flanks(outside, inside)) return false;
  return followsEmphasis ? inside === 'word' && outside === 'word' : flanks(inside, outside);
}

function canClose(span: Span, end: number): boolean {
  const { pieces } = span;
  const last = pieces[end - 1];
  if (last && isLinked(span, last) && pieces[end]?.link === last.link) return false;
  if (span.inEmphasis && end === pieces.length && span.after === 'word') return false;
  return flanks(sideBefore(span, end), sideAt(span, end));
}

/** Where the mark can end. The pieces past that lose it: exact text matters more than its emphasis. */
function endOfMark(span: Span, start: number, mark: number): number {
  const { pieces } = span;
  let end = start;
  while ((pieces[end]?.marks ?? 0) & mark) end++;
  for (; end > start && !canClose(span, end); end--) {
    const piece = pieces[end - 1];
    if (piece && !isLinked(span, piece)) piece.marks &= ~mark;
  }
  return end;
}

function endOfLink({ pieces }: Span, start: number): number {
  let end = start + 1;
  while (pieces[end] && pieces[end]?.link === pieces[start]?.link) end++;
  return end;
}

function appendLeaf(parent: MarkdownNode, { kind, value, label }: Piece): void {
  const { last } = parent;
  if (last?.nodeName === kind && (kind === 'text' || kind === 'code')) last.nodeValue += value;
  else parent.append(new MarkdownNode(kind, value, label));
}

function escapeChildren({ childNodes }: MarkdownNode): void {
  for (const node of childNodes) {
    if (node.nodeName === 'text') node.nodeValue = escapeText(node.nodeValue);
    const { previous } = node;
    // A link after `!` would be an image.
    if (node.nodeName === 'link' && previous?.nodeName === 'text' && previous.nodeValue.endsWith('!')) {
      previous.nodeValue = `${previous.nodeValue.slice(0, -1)}\\!`;
    }
  }
}

/** At each piece, the link or mark that reaches furthest goes outermost. */
function nestSpan(parent: MarkdownNode, span: Span): void {
  let followsEmphasis = false;
  for (let start = 0, piece = span.pieces[0]; piece; piece = span.pieces[start]) {
    const link = span.inLink ? undefined : piece.link;
    let end = link ? endOfLink(span, start) : start;
    let outermost: [number, Kind] | undefined;
    if (piece.marks & ~span.open && canOpen(span, start, followsEmphasis)) {
      for (const candidate of MARKS) {
        const reach = piece.marks & ~span.open & candidate[0] ? endOfMark(span, start, candidate[0]) : start;
        if (reach > end) [end, outermost] = [reach, candidate];
      }
    }
    const pieces = span.pieces.slice(start, end);
    if (outermost) {
      const outside = sideBefore(span, start);
      // Deep inside emphasis, a further delimiter is safe only as part of a run of `*` that follows a space.
      const isSafe = !span.inEmphasis || (outside === 'space' && outermost[0] !== STRIKETHROUGH);
      const before = isSafe ? outside : 'word';
      const inner = {
        ...span,
        pieces,
        before,
        after: sideAt(span, end),
        open: span.open | outermost[0],
        inEmphasis: true,
      };
      nestSpan(parent.append(new MarkdownNode(outermost[1])), inner);
    } else if (link) {
      const inner: Span = {
        pieces,
        before: 'punctuation',
        after: 'punctuation',
        open: span.open,
        inLink: true,
        inEmphasis: false,
      };
      nestSpan(parent.append(new MarkdownNode('link', link.address)), inner);
    } else {
      appendLeaf(parent, piece);
      end++;
    }
    followsEmphasis = outermost !== undefined;
    start = end;
  }
  escapeChildren(parent);
}

/** Fills a block with its pieces, nested as links and emphasis that a CommonMark parser will read back. */
export function nest(block: MarkdownNode, flat: Piece[]): MarkdownNode {
  // A heading is bold already.
  const open = block.nodeName === 'heading' ? STRONG : 0;
  const pieces = flat.some(({ marks }) => marks) ? flat.flatMap(splitEdges) : flat;
  nestSpan(block, { pieces, before: 'space', after: 'space', open, inLink: false, inEmphasis: false });
  return block;
}
