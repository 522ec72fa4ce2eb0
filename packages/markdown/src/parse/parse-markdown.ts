import { LIMITS, SheafError } from '@sheaf/contract';
import type { MarkdownDocument } from '../document.ts';
import { readBlocks } from './blocks.ts';
import { ParseContext } from './context.ts';
import { readFrontMatter } from './front-matter.ts';
import { readInlines } from './inlines.ts';

export interface ParseOptions {
  /** A scraped page's. With it, no front matter is looked for. */
  metadata?: Record<string, unknown>;
}

function findLineStarts(text: string): number[] {
  const starts: number[] = [];
  for (let at = 0; at < text.length; at = text.indexOf('\n', at) + 1 || text.length) starts.push(at);
  return starts;
}

export function parseMarkdown(text: string, options: ParseOptions = {}): MarkdownDocument {
  const bytes = Buffer.byteLength(text);
  if (bytes > LIMITS.markdownBytes) {
    throw new SheafError(
      'DOCUMENT_TOO_LARGE',
      `The Markdown is ${bytes} bytes, and the limit is ${LIMITS.markdownBytes}. Split it into smaller documents.`,
    );
  }
  const markdown = text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
  const { values = null, lines = 0, problem } = options.metadata ? {} : readFrontMatter(markdown);
  const metadata = options.metadata ?? values;
  const document: MarkdownDocument = {
    markdown,
    frontMatter: values,
    warnings: problem ? [`${problem.message} It was read as Markdown.`] : [],
    tree: { type: 'document', ...(metadata && { metadata }), children: [] },
    lineStarts: findLineStarts(markdown),
    blocks: [],
    headings: [],
    codeBlocks: [],
    tables: [],
    links: [],
    images: [],
    problems: problem ? [problem] : [],
  };
  // Blank lines stand in for the front matter, so that line numbers count it.
  const body = '\n'.repeat(lines) + markdown.slice(document.lineStarts[lines] ?? markdown.length);
  const context = new ParseContext(document);
  readBlocks(body.replaceAll('\0', '\uFFFD'), context);
  readInlines(context);
  return document;
}
