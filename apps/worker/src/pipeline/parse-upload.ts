import { type LoadedPage, type ParseJob, SheafError } from '@sheaf/contract';
import type { Attempt, Services } from '../services.ts';
import { assembleDocument, type PageResult } from './document.ts';
import { withPreparedOptions } from './prepare.ts';
import { readPage } from './read.ts';

/** The page pipeline, for content that the caller brought. */
export async function parseUpload(services: Services, job: ParseJob, attempt: Attempt): Promise<PageResult> {
  const { url, contentType, fileName } = job;
  const body = await services.store.uploads.get(job);
  const page: LoadedPage = {
    url,
    contentType,
    fileName,
    body,
    statusCode: 200,
    fetchedAt: new Date().toISOString(),
    renderedWith: 'http',
  };
  return withPreparedOptions(services, job, attempt, async (subject) => {
    const contents = await readPage(services, page, subject, attempt).catch((error) => {
      // Here it is the caller's fault, not a site's.
      const isUnsupported = error instanceof SheafError && error.code === 'SCRAPE_UNSUPPORTED_FILE_ERROR';
      throw isUnsupported ? new SheafError('UNSUPPORTED_FILE_TYPE', error.message) : error;
    });
    return assembleDocument(services, { page, contents, isUpload: true }, subject, attempt);
  });
}
