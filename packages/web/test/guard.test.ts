import { expect, onTestFinished, test, vi } from 'vitest';
import { createResolver } from '../src/egress/resolver.ts';
import { html, request, serve, systemError, testWeb } from './support.ts';

function fetchUnder(egress, url, resolve) {
  const web = testWeb({ egress, resolve });
  onTestFinished(() => web.close());
  return web.fetchPage(request(url));
}

test('without `public`, an unlisted name is refused before any look-up', async () => {
  const site = await serve({});
  const resolve = vi.fn();
  await expect(fetchUnder(['127.0.0.0/8'], site.at('shop.test'), resolve)).rejects.toMatchObject({
    code: 'EGRESS_DENIED',
    message: expect.stringMatching(/shop\.test.*SHEAF_EGRESS/),
  });
  expect(resolve).not.toHaveBeenCalled();
});

test.each(['localhost', 'app.localhost', 'LOCALHOST.', '2130706433'])('%s is loopback', async (host) => {
  const site = await serve({ '/': 'here' });
  const resolve = vi.fn();
  await expect(fetchUnder(['127.0.0.2'], site.at(host), resolve)).rejects.toMatchObject({ code: 'EGRESS_DENIED' });
  expect(html(await fetchUnder(['127.0.0.0/8'], site.at(host), resolve))).toBe('here');
  expect(resolve).not.toHaveBeenCalled();
});

test('a name is dialled at an allowed address of its one look-up, or not at all', async () => {
  const site = await serve({ '/': 'here' });
  const resolve = vi.fn(async () => ['127.0.0.1']);
  await expect(fetchUnder(['public'], site.at('shop.test'), resolve)).rejects.toMatchObject({ code: 'EGRESS_DENIED' });
  expect(site.requests).toEqual([]);

  const mixed = vi.fn(async () => ['127.0.0.2', '127.0.0.1']);
  expect(html(await fetchUnder(['public', '127.0.0.1'], site.at('shop.test'), mixed))).toBe('here');
  expect(mixed).toHaveBeenCalledTimes(1);
});

const failing = (code) => vi.fn(() => Promise.reject(systemError(code)));
function sources(resolve4, resolve6 = failing('ENODATA')) {
  const hostsFile = async () => '# 127.0.0.8 db\n127.0.0.9\tDB db.test # ours\n';
  return { hostsFile, dns: { resolve4, resolve6 }, system: vi.fn(async () => ['127.0.0.7']) };
}

test('names come from the hosts file, then DNS, then the system', async () => {
  expect(await createResolver(sources(failing('ETIMEOUT')))('db')).toEqual(['127.0.0.9']);
  expect(await createResolver(sources(async () => ['127.0.0.3']))('shop.test')).toEqual(['127.0.0.3']);
  expect(await createResolver(sources(failing('ENOTFOUND')))('printer')).toEqual(['127.0.0.7']);
});

test('a slow name never takes a thread; answers are cached and faults are not', async () => {
  const given = sources(failing('ETIMEOUT'));
  const resolve = createResolver(given);
  await expect(resolve('shop.test')).rejects.toMatchObject({ code: 'ETIMEOUT' });
  expect(given.system).not.toHaveBeenCalled();
  given.dns.resolve4.mockResolvedValue(['127.0.0.3']);
  await Promise.all([resolve('shop.test'), resolve('shop.test')]);
  await resolve('shop.test');
  expect(given.dns.resolve4).toHaveBeenCalledTimes(2);
});
