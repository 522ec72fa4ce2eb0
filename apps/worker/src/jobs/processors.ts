import type { Job } from '@sheaf/contract';
import { checkOptions } from '../pipeline/extract.ts';
import { scrapePage } from '../pipeline/scrape-page.ts';
import type { Attempt, Services } from '../services.ts';

/** Does a job's work and gives the result for its record. */
export async function processJob(services: Services, job: Job, attempt: Attempt): Promise<object> {
  await checkOptions(services, job.options, attempt);
  switch (job.kind) {
    case 'check':
      return {};
    case 'scrape':
      return scrapePage(services, job, attempt);
  }
}
