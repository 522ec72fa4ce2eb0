import type { Job } from '@sheaf/contract';
import { checkOptions } from '../pipeline/extract.ts';
import { parseUpload } from '../pipeline/parse-upload.ts';
import { scrapePage } from '../pipeline/scrape-page.ts';
import type { Attempt, Services } from '../services.ts';

/** Does a job's work and gives the result for its record. */
export async function processJob(services: Services, job: Job, attempt: Attempt): Promise<object> {
  await checkOptions(services, job.options, attempt);
  switch (job.kind) {
    case 'check':
      return {};
    case 'parse':
      return parseUpload(services, job, attempt);
    case 'scrape':
      return scrapePage(services, job, attempt);
  }
}

/** Clears away what a job no longer needs, once its result is safe. */
export async function tidyUp({ store }: Services, job: Job): Promise<void> {
  if (job.kind === 'parse') await store.uploads.remove(job);
}
