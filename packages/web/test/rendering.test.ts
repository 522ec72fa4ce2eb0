import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { isAd } from '../src/browser/ad-hosts.ts';
import { html, reply, request, serve, sharedWeb, text } from './support.ts';

const web = sharedWeb();
const render = async (routes, options = {}) => web.renderPage(request((await serve(routes)).url(), options));

test('shadow trees are flattened in displayed order', async () => {
  const page = await render({
    '/': `<x-card><i slot=last>four</i><b>two</b><u slot=none>unslotted</u><template shadowrootmode=open>
      <style>b { color: red }</style>one <x-inner><slot></slot><template shadowrootmode=open><slot></slot></template></x-inner>
      <slot name=empty>three</slot><slot name=last>fallback</slot></template></x-card>`,
  });
  expect(text(page)).toBe('one two three four');
});

test('frames of the same site are inlined, with their own base', async () => {
  const neighbour = await serve({ '/': '<p id=out></p><script>setTimeout(() => out.append("three"), 400)</script>' });
  const site = await serve({
    '/docs/frame': '<title>No</title><a href=next>two</a><img srcset="a.png 1x, b.png 2x">',
    '/foreign': 'foreign',
  });
  site.route(
    '/',
    `one <iframe src=/docs/frame></iframe><iframe src="${neighbour.url()}"></iframe><iframe srcdoc=four></iframe>
    <iframe hidden srcdoc=unseen></iframe><iframe src="${site.at('other.test', '/foreign')}"></iframe> five`,
  );
  const page = await web.renderPage(request(site.url()));
  expect(text(page)).toBe('one two three four five');
  expect(html(page)).toContain(`href="${site.url('/docs/next')}"`);
  expect(html(page)).toContain(`srcset="${site.url('/docs/a.png')} 1x, ${site.url('/docs/b.png')} 2x"`);
});

test("the page's overrides, CSP and field names do not disturb reading, and text stays text", async () => {
  const body = `<form id=f><input name=childNodes><input name=attributes><input name=localName>&lt;b&gt;</form>
    <script nonce=n>Array.from = JSON.stringify = window.eval = Array.prototype.map = Element.prototype.matches = null</script>`;
  const page = await render({ '/': reply(200, { 'content-security-policy': "script-src 'nonce-n'" }, body) });
  expect(html(page)).toContain('<form id="f"><input name="childNodes">');
  expect(text(page)).toBe('&lt;b&gt;');
});

test("the body is UTF-8, and the type stays the site's", async () => {
  const contentType = 'text/html; charset=iso-8859-1';
  const page = await render({ '/': reply(200, { 'content-type': contentType }, Buffer.from('<p>café', 'latin1')) });
  expect([text(page), page.contentType, page.renderedWith]).toEqual(['café', contentType, 'browser']);
});

test('scripts see the device and the place, and no storage of an earlier job', async () => {
  const site = await serve({
    '/': `<script>document.write([screen.width, navigator.language, Intl.DateTimeFormat().resolvedOptions().timeZone,
      localStorage.length]); localStorage.seen = 1</script>`,
  });
  expect(text(await web.renderPage(request(site.url())))).toMatch(/^1920,en-US,/);
  const page = await web.renderPage(request(site.url(), { mobile: true, location: { country: 'JP' } }));
  expect(text(page)).toBe('390,ja-JP,Asia/Tokyo,0');
});

test("a page's own requests keep the caller's headers on its site", async () => {
  const site = await serve({});
  site.route(
    '/',
    `Text<script>fetch('/own', { method: 'POST', body: 'x' }); fetch('${site.at('other.test', '/far')}')</script>`,
  );
  await web.renderPage(request(site.url(), { headers: { 'X-Key': 'k', Cookie: 'a=1', Referer: site.url('/from') } }));
  const seen = Object.fromEntries(site.requests.map(({ url, headers }) => [url, [headers['x-key'], headers.cookie]]));
  expect(seen).toEqual({ '/': ['k', 'a=1'], '/own': ['k', 'a=1'], '/far': [undefined, undefined] });
  expect(site.requests[0].headers.referer).toBe(site.url('/from'));
});

test('no kind of request reaches a refused address', async () => {
  const refused = await serve({}, { host: '127.0.0.2' });
  const allowed = await serve({});
  const reach = (url) => `<img src=${url}img><iframe src=${url}frame></iframe><script>
    fetch('${url}fetch'); navigator.sendBeacon('${url}beacon'); new WebSocket('${url.replace('http', 'ws')}socket');
    new Worker(URL.createObjectURL(new Blob(["fetch('${url}worker')"])))</script>`;
  const kinds = ['/beacon', '/fetch', '/frame', '/img', '/socket', '/worker'];
  const paths = () => [...new Set(allowed.requests.map(({ url }) => url))].sort();
  const untilSeen = "fetch('/seen').then((r) => (r.ok ? note.remove() : setTimeout(ask, 50)))";
  const routes = {
    '/': `Text <p id=note>Loading…</p>${reach(refused.url())}${reach(allowed.url())}
      <script>(function ask() { ${untilSeen} })()</script>`,
    '/seen': (_q, r) => r.writeHead(paths().length < kinds.length ? 404 : 200).end(),
  };
  await render(routes, { blockAds: false });
  expect(paths()).toEqual(kinds);
  expect(refused.requests).toEqual([]);
});

test('blockAds fetches no image, yet keeps its address', async () => {
  const site = await serve({ '/': 'Text<img src=/photo.jpg onerror="this.remove()">' });
  expect(html(await web.renderPage(request(site.url())))).toContain('src="/photo.jpg"');
  expect(site.requests.map(({ url }) => url)).toEqual(['/']);
});

test("an ad host is one everywhere but on the company's own site", () => {
  const script = new URL('https://static.criteo.com/tag.js');
  expect(isAd(script, new URL('https://shop.test'))).toBe(true);
  expect(isAd(script, new URL('https://www.criteo.com'))).toBe(false);
  expect(isAd(new URL('https://notcriteo.com'), new URL('https://shop.test'))).toBe(false);
});

test('WebRTC sends no packet round the proxy', async () => {
  const heard = vi.fn();
  const stun = createSocket('udp4', heard).bind(0, '127.0.0.1');
  onTestFinished(() => void stun.close());
  await once(stun, 'listening');
  const page = await render({
    '/': `<p id=out>Loading…</p><script>
      const peer = new RTCPeerConnection({ iceServers: [{ urls: 'stun:127.0.0.1:${stun.address().port}' }] });
      peer.createDataChannel('');
      peer.setLocalDescription().then(() => setTimeout(() => { out.textContent = 'Tried' }, 300))</script>`,
  });
  expect(text(page)).toBe('Tried');
  expect(heard).not.toHaveBeenCalled();
});

test("a page's own headers stand, through a preflight to its API", async () => {
  const cors = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'authorization' };
  const site = await serve({
    '/api': (q, r) => reply(200, cors, `${q.headers.authorization} ${q.headers['x-key']}`)(q, r),
  });
  site.route(
    '/',
    `<p id=out></p><script>fetch('${site.at('www.shop.test', '/api')}', { headers: { Authorization: 'page' } })
      .then((r) => r.text()).then((t) => out.append(t))</script>`,
  );
  const headers = { Authorization: 'caller', 'X-Key': 'k' };
  expect(text(await web.renderPage(request(site.at('shop.test'), { headers })))).toBe('page k');
});
