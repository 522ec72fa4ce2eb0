import { Turnstile } from '@sheaf/contract';
import { measuredThreads } from '../metrics/measured.ts';
import type { Services } from '../services.ts';
import type { ThreadPool } from '../threads/pool.ts';

/** The worker's services as bulk jobs get them: last in line for a thread, and leaving a browser page free. */
export function inBackground(services: Services, threads: ThreadPool): Services {
  const browserPages = new Turnstile(Math.max(1, services.settings.browserPages - 1));
  const heldBack = services.metrics.browserPages.labels({ state: 'waiting_bulk' });
  const renderPage: Services['web']['renderPage'] = async (request) => {
    heldBack.inc();
    const leave = await browserPages.enter(request.signal, false, request.tenant).finally(() => heldBack.dec());
    return services.web.renderPage(request).finally(leave);
  };
  return {
    ...services,
    threads: measuredThreads(threads.inBackground, services.metrics),
    web: { ...services.web, renderPage },
  };
}
