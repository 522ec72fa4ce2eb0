import { findFormat, type LoadedPage, type PageMetadata, type ScrapeOptions } from '@sheaf/contract';
import type { Draft } from '@sheaf/extract';
import { openPage, type Page, renderReason } from '@sheaf/page';
import { type FormatResults, makeFormats } from './formats.ts';
import { Reading } from './reading.ts';

export interface ReadRequest {
  page: LoadedPage;
  sourceUrl: string;
  options: ScrapeOptions;
  hasModel: boolean;
}

export interface PageContents {
  formats: FormatResults;
  metadata: PageMetadata;
  draft: Draft | undefined;
  warnings: string[];
}

function open({ page: { body, url, contentType, renderedWith }, options }: ReadRequest): Page {
  // The browser has decoded the page already, and what it shows is HTML whatever the site sent.
  if (renderedWith === 'browser') return openPage({ body, url, contentType: 'text/html', encoding: 'utf-8' });
  return openPage({ body, url, contentType, encoding: options.encoding });
}

async function draftExtraction(reading: Reading, { page, options, sourceUrl, hasModel }: ReadRequest) {
  const json = findFormat(options, 'json');
  if (!json) return undefined;
  const { extractFromPage } = await import('@sheaf/extract');
  const { markdown, metadata } = reading;
  const context = { markdown, sourceUrl, fetchedAt: page.fetchedAt, language: metadata.language, hasModel };
  return extractFromPage(reading.page, json, context);
}

async function contentsOf(page: Page, request: ReadRequest): Promise<PageContents> {
  const reading = new Reading(page, request.options);
  const formats = makeFormats(reading, request.options.formats);
  const draft = await draftExtraction(reading, request);
  return { formats, draft, metadata: reading.metadata, warnings: reading.warnings };
}

export const readPage = (request: ReadRequest): Promise<PageContents> => contentsOf(open(request), request);

/** Reads a plain copy of a page, unless its scripts would add to it. One parse serves both the check and the reading. */
export async function readUnlessScripted(
  request: ReadRequest,
): Promise<{ contents: PageContents } | { renderReason: string }> {
  const page = open(request);
  const reason = renderReason(page);
  return reason ? { renderReason: reason } : { contents: await contentsOf(page, request) };
}
