import { createHash } from 'node:crypto';
import { type LoadedPage, messageOf, type RenderHistory } from '@sheaf/contract';
import { SET_BACK, SITE_REASON } from '../render-rules.ts';
import type { Services } from '../services.ts';
import { pageRequest } from './load.ts';
import type { Subject } from './read.ts';

// Nobody waits for a comparison, so one that is slow is not worth its place.
const COMPARISON_MS = 20_000;
const MAX_AT_ONCE = 8;
let running = 0;

const originOf = ({ url }: Subject) => new URL(url).origin;

export const historyOf = ({ store }: Services, tenant: string, subject: Subject): Promise<RenderHistory> =>
  store.renderHistories.countPage(tenant, originOf(subject));

/** Runs beside the jobs. Losing a comparison costs nothing, since more will come. */
function inBackground({ log }: Services, work: (signal: AbortSignal) => Promise<void>): void {
  if (running >= MAX_AT_ONCE) return;
  running++;
  work(AbortSignal.timeout(COMPARISON_MS))
    .catch((error) => log.debug({ cause: messageOf(error) }, 'a comparison was dropped'))
    .finally(() => running--);
}

const areComparable = (...copies: LoadedPage[]) =>
  copies.every((copy) => copy.statusCode === 200 && !copy.warnings?.length);

function note({ store }: Services, tenant: string, subject: Subject, reason: string, gained: boolean) {
  const page = createHash('sha256').update(subject.url).digest('base64url');
  return store.renderHistories.note(tenant, originOf(subject), { reason, page, setBack: gained ? SET_BACK : 0 });
}

/** Both copies are at hand after a render, so each one shows whether its reason was a good one. */
export function learnFromRender(
  services: Services,
  tenant: string,
  subject: Subject,
  { plain, rendered, reason }: { plain: LoadedPage; rendered: LoadedPage; reason: string },
): void {
  if (!areComparable(plain, rendered) || rendered.renderedWith !== 'browser') return;
  inBackground(services, async (signal) => {
    const gain = await services.threads.run('renderGain', { plain, rendered, options: subject.options }, signal);
    await note(services, tenant, subject, reason, gain !== 'none');
  });
}

/** Renders a page that seemed complete, to find out whether its site's pages only seem so. */
export function auditPlainPage(services: Services, tenant: string, subject: Subject, plain: LoadedPage): void {
  // A second visit under the caller's credentials is not ours to make.
  if (Object.keys(subject.options.headers).length || new URL(subject.url).username || !areComparable(plain)) return;
  inBackground(services, async (signal) => {
    const rendered = await services.web.renderPage(
      pageRequest(subject, { signal, deadline: Date.now() + COMPARISON_MS }),
    );
    if (rendered.statusCode !== 200) return;
    const gain = await services.threads.run('renderGain', { plain, rendered, options: subject.options }, signal);
    if (gain === 'much') await note(services, tenant, subject, SITE_REASON, true);
  });
}
