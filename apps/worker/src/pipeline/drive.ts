import { type ActionResults, type Capture, findFormat, type LoadedPage, SheafError } from '@sheaf/contract';
import type { Harvest } from '@sheaf/web';
import { RetryLater, retryPassingStatus } from '../jobs/retry.ts';
import type { Attempt, Services } from '../services.ts';
import type { ReadPage } from './document.ts';
import { pageRequest } from './load.ts';
import { readPage, type Subject } from './read.ts';

const NO_PAGE = 'The address gave a file or an empty answer, so no action was run and no screenshot was taken.';
const INTERRUPTED =
  'A worker stopped after the actions had begun. They were not run again, since they may have taken effect on the site.';

/** Stores a screenshot or a PDF with its job, and gives its address. */
export async function keepCapture({ store }: Services, subject: Subject, tenant: string, capture: Capture) {
  const name = await store.artifacts.put({ tenant, id: subject.id, ...subject.keptBy }, capture);
  return (subject.options.artifactsUrl ?? '') + name;
}

async function resultsOf(
  services: Services,
  subject: Subject,
  attempt: Attempt,
  harvest: Harvest,
): Promise<ActionResults> {
  const { screenshots, pdfs, ...texts } = harvest;
  const keep = (captures: Capture[]) =>
    Promise.all(captures.map((capture) => keepCapture(services, subject, attempt.tenant, capture)));
  return {
    screenshots: await keep(screenshots),
    ...(subject.options.redactPII ? await services.threads.run('redactActions', texts, attempt.signal) : texts),
    pdfs: await keep(pdfs),
  };
}

/** Loads the page in the browser, runs its actions at most once, and goes on to `finish`. */
export async function drivePage<Result>(
  services: Services,
  subject: Subject,
  attempt: Attempt,
  finish: (read: ReadPage) => Promise<Result>,
): Promise<Result> {
  const { actionMarks } = services.store;
  const { actions = [], redactPII } = subject.options;
  const name = { tenant: attempt.tenant, id: subject.id };
  let hasBegun = false;

  async function onLoad(page: LoadedPage): Promise<void> {
    retryPassingStatus(attempt, page);
    if (actions.length === 0) return;
    attempt.stage = 'running the actions';
    attempt.retries = Infinity;
    hasBegun = true;
    if (!(await actionMarks.claim(name))) throw new SheafError('SCRAPE_ACTION_ERROR', INTERRUPTED);
  }

  try {
    attempt.stage = 'rendering the page in the browser';
    const itinerary = { actions, screenshot: findFormat(subject.options, 'screenshot'), isMasked: redactPII, onLoad };
    const { page, harvest, screenshot } = await services.web.drivePage(pageRequest(subject, attempt), itinerary);
    if (page.renderedWith === 'browser')
      page.renderReason = actions.length ? 'actions were given' : 'a screenshot was asked for';
    if (!harvest && !screenshot) {
      retryPassingStatus(attempt, page);
      page.warnings = [...(page.warnings ?? []), NO_PAGE];
    }
    const contents = await readPage(services, page, subject, attempt);
    if (contents.place?.skip) return await finish({ page, contents });
    const driven = {
      screenshot: screenshot && (await keepCapture(services, subject, attempt.tenant, screenshot)),
      actions: harvest && (await resultsOf(services, subject, attempt, harvest)),
    };
    return await finish({ page, contents, driven });
  } catch (error) {
    // Once the failure is final, only the caller can ask for another run.
    const isFinal = error instanceof SheafError && !(attempt.signal.reason instanceof RetryLater);
    if (hasBegun && isFinal) await actionMarks.release(name);
    throw error;
  }
}
