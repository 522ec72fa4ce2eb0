import {
  type Chunk,
  isStructureFormat,
  LIMITS,
  type MarkdownFormat,
  type MarkdownResults,
  type PageMetadata,
  SheafError,
} from '@sheaf/contract';
import { jsonToMarkdown, makeStructure, parseMarkdown, renderHtml } from '@sheaf/markdown';
import { readTranscript } from '@sheaf/page';
import { transcriptOrWarning } from './formats.ts';
import { leastJsonLength } from './json-length.ts';
import type { Reading } from './reading.ts';

/** A tree has many small objects, and copying them to the main thread would stall it. Text is cheap to copy. */
function asJson(results: object): string {
  try {
    // Records repeat their headers and sections their breadcrumbs, so a small document can stand for gigabytes.
    const mayFit = leastJsonLength(results, LIMITS.resultCharacters) <= LIMITS.resultCharacters;
    const json = mayFit && JSON.stringify(results);
    if (json && json.length <= LIMITS.resultCharacters) return json;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new SheafError(
    'DOCUMENT_TOO_LARGE',
    `The result is past ${LIMITS.resultCharacters} characters. Ask for fewer formats.`,
  );
}

function tagsOf(metadata: PageMetadata): string[] {
  const written = [metadata['article:tag'] ?? metadata.keywords ?? []].flat().join(',');
  return [...new Set(written.split(/[,，、;]/).flatMap((tag) => tag.trim() || []))];
}

/** The structure formats of a page, from one parse of its Markdown. */
export async function pageStructure(
  reading: Reading,
  formats: Parameters<typeof makeStructure>[1],
  source: string,
): Promise<{ json: string; chunks?: Chunk[] }> {
  const { headline, title, publishedDate: date } = reading.metadata;
  const metadata = { source, title: headline ?? title, tags: tagsOf(reading.metadata), date };
  const document = parseMarkdown(reading.markdown, { metadata });
  const results = await makeStructure(document, formats);
  reading.warn(...document.warnings);
  return { json: asJson(results), chunks: results.chunks };
}

export async function readSuppliedMarkdown({
  markdown,
  formats,
}: {
  markdown: string;
  formats: MarkdownFormat[];
}): Promise<string> {
  const document = parseMarkdown(markdown);
  const results: MarkdownResults = {
    markdown: document.markdown,
    ...(await makeStructure(document, formats.filter(isStructureFormat))),
  };
  for (const { type } of formats) {
    if (type === 'html') results.html = await renderHtml(document);
    if (type === 'frontmatter') results.frontmatter = document.frontMatter;
    if (type === 'transcript')
      results.transcript = transcriptOrWarning(readTranscript(document.markdown), (warning) =>
        document.warnings.push(warning),
      );
  }
  return asJson({ ...results, warning: document.warnings.join(' ') || undefined });
}

export const writeAsMarkdown = (json: Uint8Array): string =>
  asJson({ markdown: jsonToMarkdown(JSON.parse(Buffer.from(json).toString())) });
