import type { LoadedPage } from '@sheaf/contract';
import { describeResponse } from '../http/response-headers.ts';
import { settle } from './settle.ts';
import type { Tab } from './tab.ts';

/** The time kept back before the deadline to read and convert the page: this share of what is left, up to a cap. */
const RESERVE_SHARE = 0.25;
const MAX_RESERVE_MS = 2000;

export const readingTime = (deadline: number): number =>
  deadline - Math.min((deadline - Date.now()) * RESERVE_SHARE, MAX_RESERVE_MS);

/** Reads the tab once it has settled. Gives nothing if it holds a file. */
export async function readPage(tab: Tab, waitFor: number, deadline: number): Promise<LoadedPage | undefined> {
  const { navigation, frames } = tab;
  const until = readingTime(deadline);
  for (;;) {
    const warnings = await settle(tab, waitFor, until);
    const { answer, documents } = navigation;
    if (!answer || answer.kind === 'file') return undefined;
    const head = { ...describeResponse(answer.status, answer.headers), renderedWith: 'browser' as const };
    if (answer.kind === 'empty') return { ...head, url: answer.url.href, body: new Uint8Array() };
    // The page may move on just as it is read. Then the next document is the one to settle.
    const hasMoved = () => navigation.isMoving || navigation.documents !== documents;
    try {
      const shown = await frames.capture(answer.url);
      if (navigation.documents === documents) return { ...head, ...shown, ...(warnings.length > 0 && { warnings }) };
    } catch (error) {
      if (!hasMoved()) throw error;
    }
  }
}
