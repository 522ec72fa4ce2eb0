import {
  type Document,
  findFormat,
  isProseFormat,
  isStructureFormat,
  type LoadedPage,
  type PageMetadata,
  type RenderHistory,
  type ScrapeOptions,
} from '@sheaf/contract';
import type { Draft } from '@sheaf/extract';
import { renderReason, visibleText } from '@sheaf/page';
import { chooseRenderReason, isAuditDue } from '../render-rules.ts';
import { withoutFormats } from '../without-formats.ts';
import type { CrawlPlace, CrawlStep } from './crawl-place.ts';
import { rowsToEnrich } from './enrich-rows.ts';
import { type FormatResults, makeFormats } from './formats.ts';
import { open } from './open.ts';
import { Reading } from './reading.ts';

export interface ReadRequest {
  page: LoadedPage;
  sourceUrl: string;
  options: ScrapeOptions;
  hasModel: boolean;
  crawl?: CrawlStep;
}

export interface PageContents {
  formats: FormatResults & Pick<Document, 'pages'>;
  structureJson: string;
  metadata: PageMetadata;
  draft: Draft | undefined;
  /** The Markdown, if a prose format needs it. */
  proseSource: string | undefined;
  enrichRows?: Record<string, unknown>[];
  place?: CrawlPlace;
  warnings: string[];
}

// About a paragraph of main content.
const SUBSTANCE_CHARACTERS = 400;

async function draftExtraction(reading: Reading, { page, options, sourceUrl, hasModel }: ReadRequest) {
  const json = findFormat(options, 'json');
  if (!json) return undefined;
  const { extractFromPage } = await import('@sheaf/extract');
  const { markdown, metadata } = reading;
  const context = { markdown, sourceUrl, fetchedAt: page.fetchedAt, language: metadata.language, hasModel };
  return extractFromPage(reading.page, json, context);
}

async function makeStructure(reading: Reading, { page, options, sourceUrl }: ReadRequest) {
  const formats = options.formats.filter(isStructureFormat);
  if (!formats.length) return { json: '{}', chunks: undefined };
  return (await import('./structure.ts')).pageStructure(reading, formats, page.url || sourceUrl);
}

async function contentsOf(reading: Reading, asked: ReadRequest): Promise<PageContents> {
  const { page } = reading;
  const place =
    asked.crawl && (await import('./crawl-place.ts')).placeInCrawl(page, asked.page.statusCode, asked.crawl);
  const request = place?.skip ? withoutFormats(asked) : asked;
  const formats = makeFormats(reading, request.options.formats);
  const { json: structureJson, chunks } = await makeStructure(reading, request);
  const draft = await draftExtraction(reading, request);
  const proseSource = request.options.formats.some(isProseFormat) ? reading.markdown : undefined;
  const pages = request.options.pdf?.pages ? page.pdfPages : undefined;
  const metadata = { ...reading.metadata, numPages: page.numPages, totalPages: page.totalPages };
  return {
    formats: { ...formats, pages },
    structureJson,
    draft,
    proseSource,
    enrichRows: rowsToEnrich(reading, request.options, request.page.url || request.sourceUrl, chunks),
    place,
    metadata,
    warnings: reading.warnings,
  };
}

export async function readPage(request: ReadRequest): Promise<PageContents> {
  return contentsOf(new Reading(await open(request.page, request.options), request.options), request);
}

/** Reads a plain copy of a page, unless its scripts would add to it. One parse serves both the check and the reading. */
export async function readUnlessScripted(
  request: ReadRequest & { history: RenderHistory },
): Promise<{ contents: PageContents; deservesAudit: boolean } | { renderReason: string }> {
  const page = await open(request.page, request.options);
  const reading = new Reading(page, request.options);
  const hasScripts = page.mediaType === 'text/html' && /<script/i.test(page.source);
  const hasSubstance = () => visibleText(reading.content.root).length >= SUBSTANCE_CHARACTERS;
  const reason = chooseRenderReason({ reason: renderReason(page), hasScripts, hasSubstance }, request.history);
  if (reason) return { renderReason: reason };
  return { contents: await contentsOf(reading, request), deservesAudit: hasScripts && isAuditDue(request.history) };
}
