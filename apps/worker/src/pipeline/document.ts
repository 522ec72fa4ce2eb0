import { STATUS_CODES } from 'node:http';
import { type Document, type LoadedPage, type Metadata, mergeJsonObjects } from '@sheaf/contract';
import { trackChanges } from '../changes/index.ts';
import type { Attempt, Services } from '../services.ts';
import type { PageContents } from '../threads/read-page.ts';
import { finishModelFormats } from './extract.ts';
import type { Subject } from './read.ts';
import { countUsage } from './usage.ts';

export interface ReadPage {
  page: LoadedPage;
  contents: PageContents;
  cacheState?: 'hit' | 'miss';
  isUpload?: boolean;
  driven?: Pick<Document, 'screenshot' | 'actions'>;
}

/** A document, whose structure formats stay as the JSON text that the thread made of them. */
export interface PageResult {
  document: Document;
  structureJson: string;
  place?: PageContents['place'];
}

export const documentJson = ({ document, structureJson }: PageResult): string =>
  mergeJsonObjects(structureJson, JSON.stringify(document));

function sourceOf({ page, cacheState, isUpload }: ReadPage): string {
  if (isUpload) return 'upload';
  return cacheState === 'hit' ? 'cache' : page.renderedWith;
}

function metadataOf({ page, contents, cacheState }: ReadPage, { id, sourceUrl }: Subject): Metadata {
  return {
    ...contents.metadata,
    sourceURL: sourceUrl,
    url: page.url,
    statusCode: page.statusCode,
    error: page.statusCode >= 400 ? (STATUS_CODES[page.statusCode] ?? `Status ${page.statusCode}`) : undefined,
    scrapeId: id,
    contentType: page.contentType,
    fetchedAt: page.fetchedAt,
    renderedWith: page.renderedWith,
    renderReason: page.renderReason,
    proxyUsed: 'basic',
    creditsUsed: 1,
    cacheState,
    cachedAt: cacheState === 'hit' ? page.fetchedAt : undefined,
  };
}

/** Puts together what the caller gets: the formats, the extraction, the metadata and every warning. */
export async function assembleDocument(
  services: Services,
  read: ReadPage,
  subject: Subject,
  attempt: Attempt,
): Promise<PageResult> {
  const { options } = subject;
  const warnings = [...options.warnings, ...(read.page.warnings ?? []), ...read.contents.warnings];
  if (options.encoding !== undefined && read.page.renderedWith === 'browser') {
    warnings.push('encoding has no effect on a page that the browser loads. Use render: "never".');
  }
  const asked = await finishModelFormats({ services, subject, attempt }, read.contents, read.page);
  countUsage(services, attempt.tenant, { pages: 1 });
  services.metrics.pages.inc({ source: sourceOf(read) });
  const metadata = { ...metadataOf(read, subject), usage: asked.usage };
  const document: Document = { ...read.contents.formats, ...read.driven, ...asked.results, metadata };
  warnings.push(...asked.warnings, ...(await trackChanges({ services, subject, attempt }, read.page, document)));
  if (warnings.length) document.warning = [...new Set(warnings)].join(' ');
  return { document, structureJson: read.contents.structureJson, place: read.contents.place };
}
