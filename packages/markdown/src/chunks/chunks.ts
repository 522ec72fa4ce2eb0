import type { Chunk } from '@sheaf/contract';
import { type MarkdownDocument, offsetOfLine } from '../document.ts';
import type { Format } from '../formats/format.ts';
import { type Heading, outlineOf } from '../formats/outline.ts';
import { loadTokenCounter } from '../text/tokens.ts';
import { overlapFinder } from './overlap.ts';
import { type Draft, type Overlap, Packer } from './packer.ts';
import { headingLevelOf, splitAtHeadings } from './pieces.ts';

/** Gives the heading under which each chunk stands, in order. */
function headingFinder(document: MarkdownDocument, headingLevel: number): (draft: Draft) => Heading | undefined {
  const { headings } = outlineOf(document);
  const followsHeading = new Set(
    document.blocks.filter((_, index, blocks) => headingLevelOf(blocks[index - 1])).map(({ start }) => start),
  );
  let passed = 0;
  return ({ start, end }) => {
    for (let next = headings[passed]; next && offsetOfLine(document, next.line) <= start; ) next = headings[++passed];
    // A chunk that opens with several headings in a row is named for the last that would have started one.
    let named = passed - 1;
    for (let index = passed, next = headings[index]; next; next = headings[++index]) {
      if (offsetOfLine(document, next.line) >= end || !followsHeading.has(next.line)) break;
      if (next.level <= headingLevel) named = index;
    }
    return headings[named];
  };
}

export const chunks: Format<'chunks'> = async (document, { headingLevel = 2, maxTokens = 512, overlapPercent = 0 }) => {
  const countTokens = await loadTokenCounter();
  const { blocks, markdown } = document;
  const packer = new Packer(document, countTokens, maxTokens);
  const headingOf = headingFinder(document, headingLevel);
  const overlapTokens = Math.floor((maxTokens * overlapPercent) / 100);
  const findOverlap = overlapTokens ? overlapFinder(document, countTokens) : undefined;
  const body = { start: offsetOfLine(document, blocks[0]?.start ?? 0), end: markdown.length, spans: blocks };

  const result: Chunk[] = [];
  for (const section of splitAtHeadings(document, { ...body, role: 'section' }, headingLevel)) {
    const overlap: Overlap = (start, room) => {
      const previous = result.at(-1);
      if (!findOverlap || !previous || previous.start < section.start) return start;
      return findOverlap(previous.start, start, Math.min(room, overlapTokens));
    };
    for (const draft of packer.pack(section, overlap)) {
      const { content, tokens, start, end } = draft;
      const { title: heading = null, breadcrumb = '' } = headingOf(draft) ?? {};
      result.push({ index: result.length, content, heading, breadcrumb, tokens, start, end });
    }
  }
  return result;
};
