import { type LoadedPage, type ScrapeOptions, SheafError } from '@sheaf/contract';
import { isPdf, openDocument, type Page, redactPage } from '@sheaf/page';

function openBody(
  { body, url, contentType, fileName, renderedWith }: LoadedPage,
  { encoding, pdf, redactPII }: ScrapeOptions,
): Promise<Page> {
  // The browser has decoded the page already, and what it shows is HTML whatever the site sent.
  if (renderedWith === 'browser') return openDocument({ body, url, contentType: 'text/html', encoding: 'utf-8' });
  if (pdf || !isPdf(body)) return openDocument({ body, url, contentType, fileName, encoding, pdf });
  if (redactPII)
    throw new SheafError('NOT_SUPPORTED', 'A PDF that is not parsed cannot be masked. Leave out parsers or redactPII.');
  return openDocument({ body: Buffer.from(Buffer.from(body).toString('base64')), url: '', contentType: 'text/plain' });
}

/** A site's 4xx or 5xx is the answer, even if what came with it cannot be read, such as a "not found" picture. */
export async function open(loaded: LoadedPage, options: ScrapeOptions): Promise<Page> {
  try {
    const page = await openBody(loaded, options);
    // Masking comes first, so that no format and no model can see what it hides.
    return options.redactPII ? redactPage(page) : page;
  } catch (error) {
    if (loaded.statusCode < 400 || !(error instanceof SheafError) || error.code === 'BAD_REQUEST') throw error;
    const blank = await openDocument({ body: new Uint8Array(), url: loaded.url, contentType: 'text/plain' });
    blank.warnings.push(`The site's error page was left out. ${error.message}`);
    return blank;
  }
}
