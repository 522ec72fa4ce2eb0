import type { Chunk } from '@sheaf/contract';

export type Piece = Omit<Chunk, 'index' | 'tokens'>;

// About the 512 tokens of the `chunks` format, whose parsing and token counts would take most of a search's time.
const PIECE_LENGTH = 2000;
// A longer heading is cut, since every piece under it repeats it.
const HEADING_LENGTH = 200;
const HEADING_OR_FENCE = /^(?:(#{1,6}) |(`{3,}|~{3,}))(.*)/gm;
const BREAKS = ['\n\n', '\n', '. ', '。', ' '];

/** Where each heading outside a code block starts and ends. */
function* headingsOf(markdown: string) {
  let openFence: string | undefined;
  for (const { 0: line, 1: hashes, 2: fence, 3: rest = '', index } of markdown.matchAll(HEADING_OR_FENCE)) {
    if (openFence) openFence = fence?.startsWith(openFence) && !rest.trim() ? undefined : openFence;
    else if (fence) openFence = rest.includes('`') ? undefined : fence;
    else if (hashes) {
      const title = rest.slice(0, HEADING_LENGTH * 2).replace(/!?\[([^[\]]*)\]\([^()]*\)/g, '$1');
      yield {
        level: hashes.length,
        title: title.slice(0, HEADING_LENGTH).trim(),
        start: index,
        end: index + line.length,
      };
    }
  }
}

/** The end of a piece: at the strongest break in the second half of its room. */
function endOfPiece(markdown: string, start: number, limit: number): number {
  if (limit - start <= PIECE_LENGTH) return limit;
  const from = start + PIECE_LENGTH / 2;
  const half = markdown.slice(from, start + PIECE_LENGTH);
  const mark = BREAKS.find((candidate) => half.includes(candidate));
  return mark ? from + half.lastIndexOf(mark) + mark.length : from + half.replace(/[\uD800-\uDBFF]$/, '').length;
}

/** Cuts Markdown at its headings, and long sections at their paragraphs. */
export function splitMarkdown(markdown: string): Piece[] {
  const pieces: Piece[] = [];
  let trail: { level: number; title: string }[] = [];
  let [start, bodyStart] = [0, 0];
  const cutUpTo = (limit: number) => {
    const place = { heading: trail.at(-1)?.title ?? null, breadcrumb: trail.map(({ title }) => title).join(' > ') };
    while (start < limit) {
      const text = markdown.slice(start, endOfPiece(markdown, start, limit));
      const content = text.trim();
      const first = start + text.length - text.trimStart().length;
      if (content) pieces.push({ content, ...place, start: first, end: first + content.length });
      start += text.length;
    }
  };
  for (const heading of headingsOf(markdown)) {
    // A heading with nothing under it stays with the next.
    if (markdown.slice(bodyStart, heading.start).trim()) cutUpTo(heading.start);
    trail = [...trail.filter(({ level }) => level < heading.level), heading];
    bodyStart = heading.end;
  }
  cutUpTo(markdown.length);
  return pieces;
}
