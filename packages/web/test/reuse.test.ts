import { expect, onTestFinished, test, vi } from 'vitest';
import { BrowserPool } from '../src/browser/pool.ts';
import { reply, request, serve, sharedWeb, text } from './support.ts';

const web = sharedWeb({ browserPages: 1 });

/** Reports all that an earlier visit could have left, then leaves it, some of it as late as it can. */
const NOSY = `<main></main><script src="/cached.js"></script><script>(async () => {
  const folder = await navigator.storage.getDirectory();
  const found = [document.cookie, localStorage.length, sessionStorage.length, window.name, document.referrer,
    (await indexedDB.databases()).length, (await caches.keys()).length, (await Array.fromAsync(folder.keys())).length];
  const mark = () => { document.cookie = 'script=1'; localStorage.a = sessionStorage.a = window.name = 'seen'; };
  mark();
  addEventListener('pagehide', () => { mark(); navigator.sendBeacon('/left'); });
  await new Promise((done) => { indexedDB.open('base').onsuccess = done; });
  await caches.open('cache');
  await folder.getFileHandle('file', { create: true });
  document.querySelector('main').textContent = 'Left behind: ' + (found.filter(Boolean).join() || 'nothing');
})()</script>`;

test('a context that is used again holds nothing of the page before', async () => {
  const site = await serve({
    '/': reply(200, { 'set-cookie': 'server=1; HttpOnly' }, NOSY),
    '/cached.js': reply(200, { 'content-type': 'text/javascript', 'cache-control': 'max-age=999' }),
  });
  for (let visit = 0; visit < 4; visit++) {
    expect(text(await web.renderPage(request(site.url(), { tenant: 'a' })))).toBe('Left behind: nothing');
  }
  expect(site.requests.filter(({ url }) => url === '/cached.js')).toHaveLength(4);
  expect(site.requests.filter(({ url, headers }) => url === '/left' || (url === '/' && headers.cookie))).toEqual([]);
});

test('a login that one page used is not sent for the next', async () => {
  const site = await serve({
    '/': `<main></main><script>fetch('/private').then(({ status }) => {
      const call = new XMLHttpRequest();
      call.open('GET', '/private', true, 'name', 'password');
      call.onload = () => { document.querySelector('main').textContent = status + ' then ' + call.status; };
      call.send();
    })</script>`,
    '/private': (asked, response) =>
      response.writeHead(asked.headers.authorization ? 200 : 401, { 'www-authenticate': 'Basic' }).end(),
  });
  for (let visit = 0; visit < 3; visit++) {
    expect(text(await web.renderPage(request(site.url(), { tenant: 'a' })))).toBe('401 then 200');
  }
});

test('only one tenant’s anonymous pages with the same options share a context', async () => {
  const site = await serve({ '/': '<p>A page of plain text.</p>' });
  const opened = vi.spyOn(BrowserPool.prototype, 'lease');
  onTestFinished(() => opened.mockRestore());
  const opensContext = async (options) => {
    opened.mockClear();
    await web.renderPage(request(site.url(), options));
    return opened.mock.calls.length > 0;
  };
  // A spare is kept for a moment only, which a busy machine can miss.
  const leaveSpare = () => expect.poll(() => opensContext({ tenant: 'a' }), { timeout: 30_000 }).toBe(false);
  for (const other of [{ tenant: 'b' }, { tenant: 'a', mobile: true }, { tenant: 'a', headers: { cookie: 'a=1' } }]) {
    await leaveSpare();
    expect(await opensContext(other)).toBe(true);
  }
});

test("renders one tenant's page before the rest of another's flood", async () => {
  const site = await serve({ '/turn': '<p>A turn.</p>' });
  // The context of an earlier page may still hold the one place.
  await expect.poll(() => web.browserUse().rendering, { timeout: 30_000 }).toBe(0);
  const names = ['a1', 'a2', 'a3', 'b1'];
  await Promise.all(names.map((name) => web.renderPage(request(site.url(`/turn?${name}`), { tenant: name[0] }))));
  expect(site.requests.flatMap(({ url }) => url.split('?')[1] ?? [])).toEqual(['a1', 'a2', 'b1', 'a3']);
});
