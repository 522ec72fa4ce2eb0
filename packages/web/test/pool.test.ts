import { spawn } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { fileURLToPath } from 'node:url';
import { Turnstile } from '@sheaf/contract';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BrowserPool } from '../src/browser/pool.ts';
import { GuardProxy } from '../src/browser/proxy.ts';
import { openTab } from '../src/browser/tab.ts';
import { Guard } from '../src/egress/guard.ts';
import { parsePolicy } from '../src/egress/policy.ts';
import { Visitor } from '../src/request/visitor.ts';
import { chromiumPath, log, never, request, resolve, serve, testWeb } from './support.ts';

const guard = new Guard(parsePolicy(['127.0.0.1']), resolve);
const { signal } = new AbortController();
const PATIENT = { timeout: 20_000 };

function startPool(options = {}) {
  const pool = new BrowserPool({ guard, chromiumPath, log, ...options });
  onTestFinished(() => pool.close());
  return pool;
}

async function pidOf({ context }) {
  const { processInfo } = await (await context.browser().newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  return processInfo.find(({ type }) => type === 'browser').id;
}

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('waiters are served in order, and one that aborts loses its place', async () => {
  const turnstile = new Turnstile(1);
  const leaver = new AbortController();
  const served = [];
  const leave = await turnstile.enter(signal);
  const waits = [signal, leaver.signal, signal].map((own, index) =>
    turnstile.enter(own).then((leaveToo) => {
      served.push(index);
      leaveToo();
    }),
  );
  leaver.abort('gone');
  await expect(waits[1]).rejects.toBe('gone');
  expect(served).toEqual([]);
  leave();
  await waits[2];
  expect(served).toEqual([0, 2]);
});

test('a browser is replaced after its share of pages, once they are done, and stopped when idle', async () => {
  const pool = startPool({ pagesPerBrowser: 2, idleMs: 50 });
  const leases = await Promise.all([1, 2, 3].map(() => pool.lease({}, signal)));
  const [first, second, third] = await Promise.all(leases.map(pidOf));
  expect([second === first, third === first]).toEqual([true, false]);
  await Promise.all(leases.map((lease) => lease.release()));
  await expect.poll(() => [first, third].filter(isAlive), PATIENT).toEqual([]);
});

test('a crash is a passing fault, the next job gets a new browser, and close() ends it', async () => {
  const pool = startPool();
  const lease = await pool.lease({}, signal);
  const tab = await openTab(lease, new Visitor(request('http://shop.test')), { blockAds: true, signal });
  process.kill(await pidOf(lease), 'SIGKILL');
  await once(tab.signal, 'abort');
  expect(tab.signal.reason).toMatchObject({ code: 'SCRAPE_BROWSER_ERROR', retryable: true });
  await lease.release();
  const pid = await pidOf(await pool.lease({}, signal));
  await pool.close();
  expect(isAlive(pid)).toBe(false);
});

test('Chromium does not outlive a killed parent', async () => {
  const script = fileURLToPath(new URL('fixtures/hold-browser.ts', import.meta.url));
  const parent = spawn(process.execPath, ['--import', 'tsx', script], { stdio: ['ignore', 'pipe', 'inherit'] });
  const pid = Number(String(await once(parent.stdout, 'data')));
  expect(isAlive(pid)).toBe(true);
  parent.kill('SIGKILL');
  await expect.poll(() => isAlive(pid), PATIENT).toBe(false);
});

test('close() ends running and later loads with a passing fault', async () => {
  const web = testWeb();
  const site = await serve({ '/': never });
  const running = web.renderPage(request(site.url())).catch((error) => error);
  await web.close();
  expect(await running).toMatchObject({ code: 'SERVICE_UNAVAILABLE', retryable: true });
  await expect(web.fetchPage(request(site.url()))).rejects.toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
});

test.each([undefined, '/no/such/chromium'])('with Chromium at %s, the error says how to get one', async (path) => {
  await expect(startPool({ chromiumPath: path }).lease({}, signal)).rejects.toMatchObject({
    code: 'SCRAPE_BROWSER_ERROR',
    retryable: false,
    message: expect.stringMatching(/sheaf setup.*SHEAF_CHROMIUM/),
  });
});

test('the proxy relays nothing without its password', async () => {
  const site = await serve({ '/': 'Text' });
  const proxy = new GuardProxy(guard);
  const { server } = await proxy.listen();
  onTestFinished(() => proxy.close());
  const [plain] = await once(http.get(server, { path: site.url() }), 'response');
  const connect = http.request(server, { method: 'CONNECT', path: new URL(site.url()).host }).end();
  const [tunnel] = await once(connect, 'connect');
  expect([plain.statusCode, tunnel.statusCode, site.requests]).toEqual([407, 407, []]);
});

test('where the sandbox cannot start, Chromium runs without it and says so', async () => {
  const asUser = vi.spyOn(process, 'getuid').mockReturnValue(1000);
  onTestFinished(() => asUser.mockRestore());
  const warn = vi.fn();
  const path = fileURLToPath(new URL('fixtures/no-sandbox.sh', import.meta.url));
  const { context } = await startPool({ chromiumPath: path, log: { ...log, warn } }).lease({}, signal);
  expect(context.browser().isConnected()).toBe(true);
  expect(warn).toHaveBeenCalledWith({}, expect.stringContaining('without its sandbox'));
});
