import { openPage, readMetadata, selectContent, toMarkdown } from '@sheaf/page';

const DEFAULTS = { onlyMainContent: true, includeTags: [], excludeTags: [], removeBase64Images: true, blockAds: true };

/** What a default scrape does between the fetch and the record: bytes to main-content Markdown, with metadata. */
export function convert(input: Parameters<typeof openPage>[0]) {
  const page = openPage(input);
  return { page, metadata: readMetadata(page), markdown: toMarkdown(selectContent(page, DEFAULTS)) };
}
