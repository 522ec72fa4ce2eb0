import type { LoadedPage } from '@sheaf/contract';
import type { PageRequest } from '@sheaf/web';
import { retryPassingStatus } from '../jobs/retry.ts';
import type { Attempt, Services } from '../services.ts';
import type { Subject } from './read.ts';

export function pageRequest(
  { url, options }: Pick<Subject, 'url' | 'options'>,
  { deadline, signal }: Pick<Attempt, 'deadline' | 'signal'>,
): PageRequest {
  const { headers, mobile, location, skipTlsVerification, blockAds, waitFor } = options;
  return { url, headers, mobile, location, skipTlsVerification, blockAds, waitFor, deadline, signal };
}

export async function fetchPage({ web }: Services, subject: Subject, attempt: Attempt): Promise<LoadedPage> {
  attempt.stage = 'fetching the page';
  const page = await web.fetchPage(pageRequest(subject, attempt));
  retryPassingStatus(attempt, page);
  return page;
}

export async function renderPage(
  { web }: Services,
  subject: Subject,
  attempt: Attempt,
  renderReason: string,
): Promise<LoadedPage> {
  attempt.stage = 'rendering the page in the browser';
  const page = await web.renderPage(pageRequest(subject, attempt));
  retryPassingStatus(attempt, page);
  // A file that the browser would download comes back as a plain fetch.
  return page.renderedWith === 'browser' ? { ...page, renderReason } : page;
}
