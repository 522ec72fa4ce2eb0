import { readSettings } from '@sheaf/contract';
import { expect, it, onTestFinished } from 'vitest';
import { startProxy } from '../../../test/support/proxy.ts';
import { redirect, request, serve, testWeb, text } from './support.ts';

async function proxied(urlOf = (proxy) => proxy.url, options = {}) {
  const proxy = await startProxy();
  const web = testWeb({ proxy: await urlOf(proxy), ...options });
  onTestFinished(() => web.close().then(proxy.close));
  return { proxy, web };
}
const authorityOf = (site) => new URL(site.url()).host;

it('tunnels both loaders to the address that the guard checked, and to no other', async () => {
  const { proxy, web } = await proxied();
  const forbidden = await serve({ '/': 'Forbidden' }, { host: '127.0.0.2' });
  const routes = { '/': `<p>Hello</p><script src="${forbidden.url()}"></script>`, '/away': redirect(forbidden.url()) };
  const sites = [await serve(routes), await serve(routes, { tls: true })];
  for (const load of [web.fetchPage, web.renderPage]) {
    for (const site of sites) {
      proxy.asked.length = 0;
      expect(text(await load(request(site.at('shop.test'), { skipTlsVerification: true })))).toBe('Hello');
      expect(new Set(proxy.asked)).toEqual(new Set([authorityOf(site)]));
    }
    await expect(load(request(sites[0].url('/away')))).rejects.toMatchObject({ code: 'EGRESS_DENIED' });
    expect(proxy.asked).not.toContain(authorityOf(forbidden));
  }
  await expect(web.fetchPage(request(sites[1].url()))).rejects.toMatchObject({ code: 'SCRAPE_SSL_ERROR' });
  expect(forbidden.requests).toEqual([]);
  const seen = sites.flatMap((site) => site.requests.map(({ headers }) => headers));
  expect(seen[0].host).toMatch(/^shop\.test:/);
  expect(seen.filter((headers) => 'proxy-authorization' in headers)).toEqual([]);
});

it("tries a host's next address, and says when the proxy reaches none", async () => {
  const resolve = async (name) => (name === 'shop.test' ? ['127.0.0.3', '127.0.0.1'] : ['127.0.0.3']);
  const { web } = await proxied(undefined, { resolve });
  const site = await serve({ '/': 'Hello' });
  expect(text(await web.fetchPage(request(site.at('shop.test'))))).toBe('Hello');
  await expect(web.fetchPage(request(site.at('other.test')))).rejects.toMatchObject({
    message: expect.stringMatching(/SHEAF_PROXY\) could not reach other\.test:\d+ \(502\)/),
    retryable: true,
  });
});

it.each([
  ['refused its login (407)', async (proxy) => proxy.urlWith('wrong-secret')],
  [
    'cannot be used (ECONNREFUSED)',
    async (proxy) => {
      const url = proxy.urlWith('wrong-secret');
      proxy.close();
      return url;
    },
  ],
  [
    'cannot be used (DEPTH_ZERO_SELF_SIGNED_CERT)',
    async () => (await serve({}, { tls: true })).url('').replace('//', '//sheaf:wrong-secret@'),
  ],
])('never goes round a proxy that %s', async (words, urlOf) => {
  const site = await serve({ '/': 'Hello' });
  const { web } = await proxied(urlOf);
  const error = await web.fetchPage(request(site.url(), { skipTlsVerification: true })).catch((fault) => fault);
  expect([error.code, error.cause, site.requests]).toEqual(['SCRAPE_SITE_ERROR', undefined, []]);
  expect(error.message).toContain(words);
  expect(error.message).not.toMatch(/wrong-secret|127\.0/);
});

it.each(['socks5://a:secret@h:1', 'a:secret@h:1', 'http://a:12#secret@h:1', 'http://a:12/secret@h:1'])(
  'refuses the setting %s without repeating it',
  (SHEAF_PROXY) => expect(() => readSettings({ SHEAF_PROXY })).toThrow(/^SHEAF_PROXY must be (?!.*secret)/),
);
