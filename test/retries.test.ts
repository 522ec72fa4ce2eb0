import { expect, it } from 'vitest';
import { finalStatus } from './support/eventually.ts';
import { sendHtml } from './support/pages.ts';
import { useService } from './support/service.ts';

const { sheaf, site, requestsFor } = useService({}, { SHEAF_CONCURRENCY: '1' });

/** A page that fails `times` times, then answers. Gives the moments at which it was asked for. */
function flaky(path, times, fail) {
  const moments = [];
  site.route(path, (request, response) => {
    moments.push(Date.now());
    return moments.length > times ? sendHtml(response, '<p>Recovered</p>') : fail(request, response);
  });
  return moments;
}
const status =
  (code, headers = {}) =>
  (_, response) =>
    sendHtml(response, '<p>Not now</p>', code, headers);

it.each([
  ['reset', (request) => request.socket.resetAndDestroy()],
  ['429', status(429)],
  ['503', status(503)],
])('tries again after a %s', async (name, fail) => {
  const moments = flaky(`/${name}`, 2, fail);
  expect((await sheaf.scrape(site.url(`/${name}`))).markdown).toBe('Recovered');
  expect(moments).toHaveLength(3);
});

it('stays away for as long as Retry-After asks', async () => {
  const moments = flaky('/later', 1, status(429, { 'retry-after': '1' }));
  expect((await sheaf.scrape(site.url('/later'))).markdown).toBe('Recovered');
  expect(moments[1] - moments[0]).toBeGreaterThanOrEqual(1000);
});

it("gives the site's answer when Retry-After is past the timeout", async () => {
  flaky('/tomorrow', 1, status(503, { 'retry-after': '86400' }));
  const { markdown, metadata } = await sheaf.scrape(site.url('/tomorrow'));
  expect([markdown, metadata.statusCode, requestsFor('/tomorrow').length]).toEqual(['Not now', 503, 1]);
});

it("gives the site's last answer after four tries", async () => {
  const moments = flaky('/down', Infinity, status(503));
  expect((await sheaf.scrape(site.url('/down'))).metadata.statusCode).toBe(503);
  expect(moments).toHaveLength(4);
});

it.each([403, 404, 500])('does not try again after a %i', async (code) => {
  const moments = flaky(`/${code}`, 1, status(code));
  expect((await sheaf.scrape(site.url(`/${code}`))).metadata.statusCode).toBe(code);
  expect(moments).toHaveLength(1);
});

it("does not count an async retry's wait for a free worker against its timeout", async () => {
  const timeout = 5000;
  flaky('/patient', 1, status(503, { 'retry-after': '1' }));
  site.route('/hog', (_, response) => setTimeout(() => sendHtml(response, '<p>At last</p>'), timeout));
  const { body } = await sheaf.post('/v2/scrape', { url: site.url('/patient'), async: true, timeout });
  await sheaf.scrape(site.url('/hog'));
  expect(await finalStatus(sheaf, body.url)).toMatchObject({ data: { markdown: 'Recovered' } });
});
