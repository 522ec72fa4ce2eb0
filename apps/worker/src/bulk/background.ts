import { Turnstile } from '@sheaf/contract';
import type { Services } from '../services.ts';
import type { ThreadPool } from '../threads/pool.ts';

/** The worker's services as bulk jobs get them: last in line for a thread, and leaving a browser page free. */
export function inBackground(services: Services, threads: ThreadPool): Services {
  const browserPages = new Turnstile(Math.max(1, services.settings.browserPages - 1));
  const renderPage: Services['web']['renderPage'] = async (request) => {
    const leave = await browserPages.enter(request.signal);
    return services.web.renderPage(request).finally(leave);
  };
  return { ...services, threads: threads.inBackground, web: { ...services.web, renderPage } };
}
