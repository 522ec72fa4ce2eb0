import { drivesBrowser } from '@sheaf/contract';
import type { Attempt, Services } from '../services.ts';
import { withoutFormats } from '../without-formats.ts';
import { loadAsNeeded } from './auto-render.ts';
import { cacheSlot } from './cache.ts';
import { assembleDocument, type PageResult, type ReadPage } from './document.ts';
import { drivePage } from './drive.ts';
import { fetchPage, renderPage } from './load.ts';
import { withPreparedOptions } from './prepare.ts';
import { readPage, type Subject } from './read.ts';

async function loadAndRead(services: Services, subject: Subject, attempt: Attempt): Promise<ReadPage> {
  const { render, waitFor } = subject.options;
  if (render === 'auto' && !waitFor) return loadAsNeeded(services, subject, attempt);
  const page = await (render === 'never'
    ? fetchPage(services, subject, attempt)
    : renderPage(services, subject, attempt, render === 'always' ? 'render is "always"' : 'waitFor was given'));
  return { page, contents: await readPage(services, page, subject, attempt) };
}

async function readThroughCache(services: Services, subject: Subject, attempt: Attempt): Promise<ReadPage> {
  const cache = cacheSlot(services, attempt.tenant, subject.url, subject.options);
  const page = await cache.read();
  if (page) return { page, contents: await readPage(services, page, subject, attempt), cacheState: 'hit' };
  const read = await loadAndRead(services, subject, attempt);
  cache.write(read.page);
  return { ...read, cacheState: cache.consulted ? 'miss' : undefined };
}

/** The page pipeline: load, parse once, make the formats, extract. */
export const scrapePage = (services: Services, asked: Subject, attempt: Attempt): Promise<PageResult> =>
  withPreparedOptions(services, asked, attempt, async (subject) => {
    const finish = (read: ReadPage) =>
      assembleDocument(services, read, read.contents.place?.skip ? withoutFormats(subject) : subject, attempt);
    if (drivesBrowser(subject.options)) return drivePage(services, subject, attempt, finish);
    return finish(await readThroughCache(services, subject, attempt));
  });
