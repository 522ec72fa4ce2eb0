import { type Chunk, chunkRows, findFormat, pageRow, type ScrapeOptions } from '@sheaf/contract';
import { redactText } from '@sheaf/page';
import type { Reading } from './reading.ts';

/** The rows that the `enrich` format works on, if it was asked for. A page's `json` is not known yet. */
export function rowsToEnrich(reading: Reading, options: ScrapeOptions, url: string, chunks: Chunk[] | undefined) {
  const format = findFormat(options, 'enrich');
  if (!format) return undefined;
  // The page is masked already, but its address is not.
  const metadata = { url: options.redactPII ? redactText(url) : url, title: reading.metadata.title };
  return format.per === 'chunk' ? chunkRows({ metadata, chunks }) : [pageRow({ metadata, markdown: reading.markdown })];
}
