import { expect, it } from 'vitest';
import { useService } from './support/service.ts';

const { sheaf, site } = useService({ '/page': '<h1>Mühle</h1>' });

it.each(['Host', 'Accept-Encoding', 'Trailer', 'Proxy-Tag'])('says that the header %s was not sent', async (name) => {
  const { warning } = await sheaf.scrape(site.url('/page'), { headers: { [name]: 'mine' } });
  expect(warning).toContain(`${name} was not sent`);
  expect(Object.values(site.requests.at(-1).headers)).not.toContain('mine');
});

it('says that encoding does not reach the browser', async () => {
  const { warning } = await sheaf.scrape(site.url('/page'), { encoding: 'koi8-r', render: 'always' });
  expect(warning).toContain('encoding has no effect');
});

it('does not decode supplied html a second time', async () => {
  const { body } = await sheaf.post('/v2/parse', { html: '<p>Mühle</p>', encoding: 'windows-1252' });
  expect(body.data).toMatchObject({ markdown: 'Mühle', warning: expect.stringContaining('encoding has no effect') });
});

it('knows checkPromptInjection inside the json format', async () => {
  const ask = (checkPromptInjection) =>
    sheaf.post('/v2/scrape', {
      url: site.url('/page'),
      formats: [{ type: 'json', selectors: { name: 'h1' }, checkPromptInjection }],
    });
  expect((await ask(false)).body).toMatchObject({ data: { json: { name: 'Mühle' } } });
  expect((await ask(true)).body.code).toBe('NOT_SUPPORTED');
});
