import { within } from '../waiting.ts';
import type { Tab } from './tab.ts';

/** A wipe takes some 30 ms. A page that resists for this long is cheaper to close. */
const WIPE_MS = 1000;

async function erase(tab: Tab): Promise<boolean> {
  const { page, cdp, proxy, traffic, frames } = tab;
  // Chromium remembers a login for later requests, and no command makes it forget.
  if (traffic.hasSentLogin) return false;
  // Transfers and scripts end first, so that no unload handler or late answer writes after the wipe.
  proxy.shut();
  await cdp.send('Emulation.setScriptExecutionDisabled', { value: true });
  await Promise.all([page.waitForURL('about:blank', { waitUntil: 'commit' }), frames.leave()]);
  await Promise.all([
    // An origin that is no URL stands for all of them, and takes session storage with it.
    cdp.send('Storage.clearDataForOrigin', { origin: '*', storageTypes: 'all' }),
    cdp.send('Network.clearBrowserCookies'),
    cdp.send('Network.clearBrowserCache'),
    cdp.send('Runtime.evaluate', { expression: 'window.name = ""' }),
    cdp.send('Page.resetNavigationHistory'),
    cdp.send('Emulation.setScriptExecutionDisabled', { value: false }),
  ]);
  await tab.detach();
  return page.url() === 'about:blank' && page.context().pages().length === 1;
}

/** Leaves the tab's context as a new one would be. False if it cannot be sure of that. */
export const wipe = async (tab: Tab): Promise<boolean> =>
  (await within(
    WIPE_MS,
    erase(tab).catch(() => false),
  )) === true;
