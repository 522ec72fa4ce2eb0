import { type LoadedPage, SheafError } from '@sheaf/contract';
import { retryIfTimeAllows } from '../jobs/retry.ts';
import type { Attempt, Services } from '../services.ts';
import type { ReadPage } from './document.ts';
import { fetchPage, renderPage } from './load.ts';
import { readPage, readRequest, type Subject } from './read.ts';
import { auditPlainPage, historyOf, learnFromRender } from './render-learning.ts';

/** Without a working browser, gives the plain copy with a warning. */
async function renderOrKeep(services: Services, plain: LoadedPage, reason: string, subject: Subject, attempt: Attempt) {
  try {
    return await renderPage(services, subject, attempt, reason);
  } catch (error) {
    if (!(error instanceof SheafError && error.code === 'SCRAPE_BROWSER_ERROR')) throw error;
    if (error.retryable) retryIfTimeAllows(attempt, error.code);
    const warning = `Content may be missing: the page needs a browser (${reason}), which failed. ${error.message}`;
    return { ...plain, warnings: [...(plain.warnings ?? []), warning] };
  }
}

/** `render: "auto"`: plain HTTP, then the browser if the page, or its site's history, calls for it. */
export async function loadAsNeeded(services: Services, subject: Subject, attempt: Attempt): Promise<ReadPage> {
  const { tenant, signal } = attempt;
  const [plain, history] = await Promise.all([
    fetchPage(services, subject, attempt),
    historyOf(services, tenant, subject),
  ]);
  const outcome = await services.threads.run(
    'readUnlessScripted',
    { ...readRequest(services, plain, subject, attempt), history },
    signal,
  );
  if ('contents' in outcome) {
    if (outcome.deservesAudit) auditPlainPage(services, tenant, subject, plain);
    return { page: plain, contents: outcome.contents };
  }
  const page = await renderOrKeep(services, plain, outcome.renderReason, subject, attempt);
  const contents = await readPage(services, page, subject, attempt);
  learnFromRender(services, tenant, subject, { plain, rendered: page, reason: outcome.renderReason });
  return { page, contents };
}
