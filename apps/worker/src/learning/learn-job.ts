import {
  addUsage,
  checkModelUse,
  findFormat,
  type LearnExample,
  type LearnJob,
  type LoadedPage,
  modelSetUpOf,
  NO_USAGE,
  SheafError,
} from '@sheaf/contract';
import { loadAsNeeded } from '../pipeline/auto-render.ts';
import { checkFormats } from '../pipeline/check-formats.ts';
import { completeDraft, type PageJob } from '../pipeline/complete-draft.ts';
import { countUsage } from '../pipeline/usage.ts';
import type { Attempt, Services } from '../services.ts';
import { withoutFormats } from '../without-formats.ts';

async function pageOf({ services, subject, attempt }: PageJob, html: string | undefined): Promise<LoadedPage> {
  if (html === undefined) return (await loadAsNeeded(services, withoutFormats(subject), attempt)).page;
  return {
    url: subject.url,
    statusCode: 200,
    contentType: 'text/html; charset=utf-8',
    body: Buffer.from(html),
    fetchedAt: new Date().toISOString(),
    renderedWith: 'http',
  };
}

/** Learns selectors from the caller's examples, and gives them as JSON. */
export async function runLearnJob(services: Services, job: LearnJob, attempt: Attempt): Promise<string> {
  const { threads, store, settings } = services;
  const { options } = job;
  const format = findFormat(options, 'json');
  const schema = format?.schema;
  if (!schema) throw new Error('A job that learns has no schema.');
  checkModelUse([modelSetUpOf(settings)], options.formats);
  await checkFormats(services, options.formats, attempt);

  const prepare = async ({ url = '', html, values }: LearnExample, index: number) => {
    const work = { services, attempt, subject: { id: job.id, url, sourceUrl: url, options } };
    const page = await pageOf(work, html);
    if (page.statusCode >= 400)
      throw new SheafError('BAD_REQUEST', `examples[${index}] answered with status ${page.statusCode}. Check its url.`);
    if (values !== undefined) return { page, values, ungrounded: [], usage: NO_USAGE };
    await store.allowances.requireBudget(job.tenant);
    const draft = await threads.run('redraft', { page, options, sourceUrl: url, format }, attempt.signal);
    const answer = await completeDraft(work, draft, format);
    const { error, usage } = answer.extraction;
    if (error && error.code !== 'NOT_ENOUGH_INFORMATION')
      throw new SheafError('MODEL_FAILED', `The model gave no values for examples[${index}]. ${error.message}`);
    return { page, usage, ...(await threads.run('groundedValues', { schema, answer }, attempt.signal)) };
  };
  const given: LearnExample[] = JSON.parse((await store.uploads.get(job)).toString());
  const examples = await Promise.all(given.map(prepare));
  countUsage(services, job.tenant, { pages: examples.length });

  attempt.stage = 'learning the selectors';
  const result = await threads.run('learnFromPages', { schema, options, examples }, attempt.signal);
  const ungrounded = new Set(examples.flatMap((example) => example.ungrounded));
  const reports = Object.entries(result.fields);
  for (const [name, report] of reports)
    if (!report.learned && ungrounded.has(name)) report.message = "The model's value is not on the page.";
  if (!Object.keys(result.selectors).length) {
    const reasons = reports.flatMap(([name, { message }]) => (message ? [` ${name}: ${message}`] : []));
    const cure = 'Give values as they stand on the pages, under the names in the schema.';
    throw new SheafError('EXTRACTION_FAILED', `No field was learned, so nothing was saved. ${cure}${reasons.join('')}`);
  }
  return JSON.stringify({ ...result, usage: examples.map(({ usage }) => usage).reduce(addUsage) });
}
