import type { Document, LoadedPage, ScrapeJob } from '@sheaf/contract';
import type { Attempt, Services } from '../services.ts';
import type { PageContents } from '../threads/read-page.ts';
import { cacheSlot } from './cache.ts';
import { assembleDocument, type ReadPage } from './document.ts';
import { hasModel } from './extract.ts';
import { loadPage, renderInstead } from './load.ts';

async function loadAndRead(
  services: Services,
  { url, sourceUrl, options }: ScrapeJob,
  attempt: Attempt,
): Promise<ReadPage> {
  const request = (page: LoadedPage) => {
    attempt.stage = 'reading the page';
    return { page, sourceUrl, options, hasModel: hasModel(services, options) };
  };
  const read = (page: LoadedPage) => services.threads.run('readPage', request(page), attempt.signal);

  const cache = cacheSlot(services, attempt.tenant, url, options);
  const cached = await cache.read();
  if (cached) return { page: cached, contents: await read(cached), cacheState: 'hit' };

  let page = await loadPage(services, url, options, attempt);
  let contents: PageContents | undefined;
  if (options.render === 'auto' && page.renderedWith === 'http') {
    const outcome = await services.threads.run('readUnlessScripted', request(page), attempt.signal);
    if ('contents' in outcome) contents = outcome.contents;
    else page = await renderInstead(services, { url, plain: page, reason: outcome.renderReason }, options, attempt);
  }
  contents ??= await read(page);
  cache.write(page);
  return { page, contents, cacheState: cache.consulted ? 'miss' : undefined };
}

/** The page pipeline: load, parse once, make the formats, extract. */
export async function scrapePage(services: Services, job: ScrapeJob, attempt: Attempt): Promise<Document> {
  return assembleDocument(services, await loadAndRead(services, job, attempt), job, attempt);
}
