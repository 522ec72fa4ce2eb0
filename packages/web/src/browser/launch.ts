import { type Logger, messageOf, SheafError } from '@sheaf/contract';
import type { Browser } from 'playwright-core';
import type { Guard } from '../egress/guard.ts';
import { GuardProxy } from './proxy.ts';

const CURE = 'Run `sheaf setup`, or set SHEAF_CHROMIUM to the path of a Chromium.';
/** A start takes under a second; this allows for a cold disk on a busy machine. */
const LAUNCH_MS = 30_000;

/** These close the ways round the proxy. Playwright's own flags stop the background traffic. */
const FLAGS = [
  '--disable-quic',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-domain-reliability',
  '--no-pings',
  '--disable-blink-features=AutomationControlled',
];

/**
 * Keeps a frame's host from one document to the next, which saves a quarter of a small page's processor time. The flag
 * replaces Playwright's, so it names the features that Playwright asks for too.
 */
const FEATURES =
  '--enable-features=RenderDocument:level/crashed-frame,CDPScreenshotNewSurface,SkipListAccountsWithoutGaiaCookies';

export interface LaunchOptions {
  guard: Guard;
  chromiumPath: string | undefined;
  log: Logger;
}

/** Chromium is driven through a pipe, and exits when that closes, so it does not outlive a killed parent. */
export async function launchBrowser({ guard, chromiumPath, log }: LaunchOptions): Promise<Browser> {
  if (!chromiumPath) {
    throw new SheafError('SCRAPE_BROWSER_ERROR', `This page needs a browser, and none was found. ${CURE}`);
  }
  // Chromium never learns this proxy's password, so traffic that belongs to no job goes nowhere.
  const deadEnd = new GuardProxy(guard);
  try {
    const { chromium } = await import('playwright-core');
    const proxy = await deadEnd.listen();
    const start = (chromiumSandbox: boolean) =>
      chromium.launch({
        executablePath: chromiumPath,
        args: [...FLAGS, FEATURES],
        proxy,
        chromiumSandbox,
        timeout: LAUNCH_MS,
        handleSIGINT: false,
        handleSIGTERM: false,
        handleSIGHUP: false,
      });
    const sandboxed = process.getuid?.() !== 0;
    const browser = await start(sandboxed).catch((error: unknown) => {
      if (!sandboxed || !/sandboxing failed|usable sandbox|SUID sandbox|new namespace/i.test(messageOf(error))) {
        throw error;
      }
      log.warn({}, 'Chromium runs without its sandbox, which needs unprivileged user namespaces on this machine');
      return start(false);
    });
    return browser.once('disconnected', () => deadEnd.close());
  } catch (error) {
    deadEnd.close();
    log.error({ err: error, chromiumPath }, 'Chromium did not start');
    const message = `Chromium did not start; the server's log has its output. ${CURE}`;
    throw new SheafError('SCRAPE_BROWSER_ERROR', message, { cause: error });
  }
}
