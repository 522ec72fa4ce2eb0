import type { Section } from '@sheaf/contract';
import { type MarkdownDocument, offsetOfLine, warn } from '../document.ts';
import { trimRange } from '../text/trim.ts';
import type { Format } from './format.ts';
import { type Heading, outlineOf } from './outline.ts';

type Start = Omit<Heading, 'node'> & { bodyLine: number };

function sectionStarts(document: MarkdownDocument, maxLevel: number): Start[] {
  const { headings, preambleId } = outlineOf(document);
  const spans = document.blocks.filter(({ node }) => node?.type === 'heading');
  const starts: Start[] = headings
    .map(({ id, level, title, breadcrumb, parent, line }, index) => {
      return { id, level, title, breadcrumb, parent, line, bodyLine: spans[index]?.end ?? line };
    })
    .filter(({ level }) => level <= maxLevel);
  const line = document.blocks[0]?.start;
  if (line === undefined || line === starts[0]?.line) return starts;
  return [{ id: preambleId, level: 0, title: '', breadcrumb: '', parent: undefined, line, bodyLine: line }, ...starts];
}

function sectionUpTo(document: MarkdownDocument, first: Start, next: Start | undefined): Section {
  const { id, level, title, parent, breadcrumb, line, bodyLine } = first;
  const { markdown, lineStarts } = document;
  let endLine = next?.line ?? lineStarts.length;
  const { start, end } = trimRange(markdown, offsetOfLine(document, bodyLine), offsetOfLine(document, endLine));
  while (endLine > bodyLine && offsetOfLine(document, endLine - 1) >= end) endLine--;
  const content = markdown.slice(start, end);
  const startLine = line + 1;
  return {
    id,
    level,
    title,
    content,
    parentId: parent?.id ?? null,
    breadcrumb,
    startLine,
    endLine: Math.max(startLine, endLine),
  };
}

function sectionById(document: MarkdownDocument, id: string): Section[] {
  const starts = sectionStarts(document, 6);
  const first = starts.find((start) => start.id === id);
  if (!first) {
    warn(document, `No section has the id ${JSON.stringify(id)}. The "toc" format lists the ids.`);
    return [];
  }
  const next = starts.find(({ line, level }) => line > first.line && (level <= first.level || first.level === 0));
  return [sectionUpTo(document, first, next)];
}

export const sections: Format<'sections'> = (document, options) => {
  const { id, minLevel = 0, maxLevel = 6, includeContent = true, includeEmpty = true } = options;
  const found =
    id === undefined
      ? sectionStarts(document, maxLevel)
          .map((start, index, starts) => sectionUpTo(document, start, starts[index + 1]))
          .filter(({ level, content }) => level >= minLevel && (includeEmpty || content))
      : sectionById(document, id);
  return includeContent ? found : found.map(({ content: _, ...section }) => section);
};
