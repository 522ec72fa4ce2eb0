import { type LoadedPage, SheafError } from '@sheaf/contract';
import type { PageRequest } from '../../request/page-request.ts';
import { isWebUrl, withoutCredentials } from '../../request/site.ts';
import { Visitor } from '../../request/visitor.ts';
import { unlessAborted } from '../../waiting.ts';
import { addCallerCookies, contextOptions } from '../context-options.ts';
import type { BrowserPool, Lease } from '../pool.ts';
import { readPage } from '../read-page.ts';
import { browserFault, openTab, type Tab } from '../tab.ts';
import { bounded, step, stepFault, type Turn } from './step.ts';

export interface LiveTab extends Tab {
  close(): Promise<void>;
}

export async function openLiveTab(pool: BrowserPool, request: PageRequest): Promise<LiveTab> {
  const visitor = new Visitor(request);
  let lease: Lease | undefined;
  try {
    lease = await pool.lease(contextOptions(request, visitor), request.signal);
    const { release, context } = lease;
    const tab = await unlessAborted(openTab(lease, visitor, { ...request, showsImages: true }), request.signal);
    await addCallerCookies(context, visitor);
    let closing: Promise<void> | undefined;
    return Object.assign(tab, { close: () => (closing ??= release()) });
  } catch (error) {
    void lease?.release();
    throw error instanceof SheafError ? error : browserFault(error);
  }
}

export async function navigate(turn: Turn, address: string): Promise<string[]> {
  const url = URL.parse(address);
  if (!url || !isWebUrl(url)) throw new SheafError('INVALID_URL', 'The URL must be a valid http or https URL.');
  return step(turn, () => turn.tab.cdp.send('Page.navigate', { url: withoutCredentials(url).href }));
}

/** The page as it is displayed now. */
export const readTab = (turn: Turn): Promise<LoadedPage> =>
  bounded(turn, async () => {
    const { navigation } = turn.tab;
    const showsPage = navigation.hasBegun && !navigation.showsError;
    const page = showsPage ? await readPage(turn.tab, 0, turn.deadline) : undefined;
    if (!page) throw stepFault('The browser shows no web page: it is blank, or holds a file or an error.');
    return page;
  });
