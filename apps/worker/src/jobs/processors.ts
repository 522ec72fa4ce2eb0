import { hasUpload, type Job } from '@sheaf/contract';
import { suggestCrawlOptions } from '../crawl-prompt/index.ts';
import { runMapJob, runSearchJob } from '../discovery/jobs.ts';
import { searchJob } from '../job-search/index.ts';
import { runLearnJob } from '../learning/learn-job.ts';
import { checkFormats } from '../pipeline/check-formats.ts';
import { documentJson } from '../pipeline/document.ts';
import { parseUpload } from '../pipeline/parse-upload.ts';
import { scrapePage } from '../pipeline/scrape-page.ts';
import { runQueryJob } from '../query/index.ts';
import type { Attempt, Services } from '../services.ts';
import { analyzeMarkdown } from './markdown.ts';

/** Does a job's work and gives the JSON for its record. */
export async function processJob(services: Services, job: Job, attempt: Attempt): Promise<string> {
  switch (job.kind) {
    case 'check':
      await checkFormats(services, job.options.formats, attempt);
      if (job.scope) await services.threads.run('checkScope', job.scope, attempt.signal);
      return '{}';
    case 'crawlPrompt':
      return JSON.stringify(await suggestCrawlOptions(services, job, attempt));
    case 'fromJson':
      return services.threads.run('writeAsMarkdown', await services.store.uploads.get(job), attempt.signal);
    case 'jobSearch':
      return JSON.stringify(await searchJob(services, job, attempt));
    case 'learn':
      return runLearnJob(services, job, attempt);
    case 'map':
      return runMapJob(services, job, attempt);
    case 'query':
      return runQueryJob(services, job, attempt);
    case 'search':
      return runSearchJob(services, job, attempt);
    case 'markdown':
      await checkFormats(services, job.options.formats, attempt);
      return analyzeMarkdown(services, job, attempt);
    case 'parse':
      return documentJson(await parseUpload(services, job, attempt));
    case 'scrape':
      return documentJson(await scrapePage(services, job, attempt));
  }
}

/** Clears away what a job no longer needs, once its result is safe. */
export async function tidyUp({ store }: Services, job: Job): Promise<void> {
  if (hasUpload(job)) await store.uploads.remove(job);
}
