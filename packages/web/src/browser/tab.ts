import { SheafError } from '@sheaf/contract';
import type { CDPSession, Page } from 'playwright-core';
import { watchTimers } from '#in-page';
import type { Visitor } from '../request/visitor.ts';
import { Frames, sourceOf } from './frames.ts';
import { intercept } from './intercept.ts';
import { Navigation } from './navigation.ts';
import type { Lease } from './pool.ts';
import type { GuardProxy } from './proxy.ts';
import { Traffic } from './traffic.ts';

/** A page with everything that watches it. */
export interface Tab {
  page: Page;
  cdp: CDPSession;
  proxy: GuardProxy;
  navigation: Navigation;
  traffic: Traffic;
  frames: Frames;
  /** Aborts with the fault when the page cannot go on, or with the reason of the signal that it was opened with. */
  signal: AbortSignal;
  /** Begins a step: a navigation that failed earlier no longer counts. */
  resume(): void;
  /** Stops watching and intercepting, and leaves the page open for another tab. */
  detach(): Promise<void>;
}

interface TabOptions {
  blockAds: boolean;
  /** Images and fonts load in spite of `blockAds`. */
  showsImages?: boolean;
  signal: AbortSignal;
}

export const browserFault = (cause?: unknown): SheafError =>
  new SheafError('SCRAPE_BROWSER_ERROR', 'The browser crashed or closed while it rendered the page. Try again.', {
    retryable: true,
    cause,
  });

/** Opens a blank tab. Playwright dismisses its dialogs, as nothing listens for them. */
export async function openTab(lease: Lease, visitor: Visitor, options: TabOptions): Promise<Tab> {
  const { context, proxy } = lease;
  const { blockAds, showsImages = false, signal } = options;
  let stray = new AbortController();
  const failure = new AbortController();
  const page = context.pages()[0] ?? (await context.newPage());
  const fail = () => failure.abort(browserFault());
  const closePopup = (popup: Page) => popup.close().catch(() => {});
  page.once('crash', fail).once('close', fail);
  context.on('page', closePopup);

  const cdp = await context.newCDPSession(page);
  const mainFrameId = (await cdp.send('Page.getFrameTree')).frameTree.frame.id;
  const navigation = new Navigation(cdp, mainFrameId, proxy, (fault) => stray.abort(fault));
  const traffic = new Traffic(cdp, mainFrameId);
  await Promise.all([
    cdp.send('Page.enable'),
    // We never read bodies this way, so Chromium need not keep them.
    cdp.send('Network.enable', { maxTotalBufferSize: 0, maxResourceBufferSize: 0 }),
    cdp.send('Page.addScriptToEvaluateOnNewDocument', { source: `(${sourceOf(watchTimers)})()` }),
    intercept(cdp, { visitor, proxy, blockAds, showsImages, mainFrameId }),
  ]);
  proxy.reopen();
  const watch = () => AbortSignal.any([signal, failure.signal, stray.signal]);
  const tab: Tab = {
    page,
    cdp,
    proxy,
    navigation,
    traffic,
    frames: new Frames(cdp),
    signal: watch(),
    resume() {
      navigation.forgetHops();
      if (!stray.signal.aborted) return;
      stray = new AbortController();
      tab.signal = watch();
    },
    async detach() {
      await cdp.detach();
      page.off('crash', fail).off('close', fail);
      context.off('page', closePopup);
    },
  };
  return tab;
}
