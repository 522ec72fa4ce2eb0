import type { LoadedPage, ScrapeOptions } from '@sheaf/contract';
import { isPdf, openDocument, type Page } from '@sheaf/page';

export function open(
  { body, url, contentType, fileName, renderedWith }: LoadedPage,
  { encoding, pdf }: ScrapeOptions,
): Promise<Page> {
  // The browser has decoded the page already, and what it shows is HTML whatever the site sent.
  if (renderedWith === 'browser') return openDocument({ body, url, contentType: 'text/html', encoding: 'utf-8' });
  if (pdf || !isPdf(body)) return openDocument({ body, url, contentType, fileName, encoding, pdf });
  return openDocument({ body: Buffer.from(Buffer.from(body).toString('base64')), url: '', contentType: 'text/plain' });
}
