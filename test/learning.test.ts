import { expect, it } from 'vitest';
import { useService } from './support/service.ts';
import { itemOf, SHOP_SCHEMA as schema, shopPage } from './support/shop.ts';

const { sheaf, site } = useService({});
const examples = [1, 2, 3].map((number) => ({ html: shopPage('card', itemOf(number)), values: itemOf(number) }));
const learn = (name, body = {}) => sheaf.post(`/v2/extractors/${name}/learn`, { schema, examples, ...body });
const read = async (name) => (await sheaf.get(`/v2/extractors/${name}`)).body.data;

function extract(html, format) {
  site.route('/page', html);
  return sheaf.scrape(site.url('/page'), { formats: [{ type: 'json', ...format }] });
}

it('learns from HTML and addresses, and answers other pages with no model', async () => {
  site.route('/four', shopPage('card', itemOf(4)));
  const all = [...examples, { url: site.url('/four'), values: itemOf(4) }];
  const { body } = await learn('shop', { examples: all, urlPatterns: ['/page'] });
  expect(body.data).toMatchObject({ version: 1, fields: { deposit: { learned: true, reproduced: 4 } } });
  const { json, extraction } = await extract(shopPage('card', itemOf(40)), { extractor: 'auto' });
  expect(json).toEqual(itemOf(40));
  expect(extraction.evidence['/maker'].method).toBe('learned');
});

it('takes a long title, a large sum and an absent optional field for variety', async () => {
  const values = { item: `1984: ${'a very long title, '.repeat(8)}indeed`, maker: '3M', deposit: 45_000 };
  const { json, warning } = await extract(shopPage('card', values), { extractor: 'shop' });
  expect([json, warning]).toEqual([values, undefined]);
});

it('reports drift, and gives no doubted value', async () => {
  const { json, extraction, warning } = await extract(shopPage('newCard', itemOf(8)), { extractor: 'shop' });
  expect([json, extraction.partial?.item]).toEqual([null, undefined]);
  expect(warning).toContain('drifted');
  expect((await read('shop')).health).toMatchObject({ pages: 3, driftedPages: 1, relearned: 0 });
});

it('takes back what GET gave, and an edited selector is no longer a learned one', async () => {
  const saved = await read('shop');
  const put = (body) => sheaf.request('PUT', '/v2/extractors/shop', body);
  expect((await put(saved)).body.data.version).toBe(1);
  await put({ ...saved, selectors: { ...saved.selectors, maker: 'div > p.sum' } });
  const { json, extraction } = await extract(shopPage('card', itemOf(1)), { extractor: 'shop' });
  expect([json.maker, extraction.evidence['/maker'].method]).toEqual(['$57.50', 'selector']);
});

it('reports a value that is not on its page, and saves nothing if nothing was learned', async () => {
  const withValues = (values) => ({ examples: [{ html: examples[0].html, values }] });
  const { body } = await learn('part', withValues({ ...itemOf(1), maker: 'Nobody' }));
  expect(body.data.fields.maker).toMatchObject({ learned: false, message: expect.any(String) });
  expect((await learn('none', withValues({ maker: 'Nobody' }))).body.code).toBe('EXTRACTION_FAILED');
  expect((await learn('none', withValues(undefined))).body.code).toBe('MODEL_NOT_CONFIGURED');
  expect((await learn('none', { examples: [{ values: {} }] })).body.error).toContain('examples[0] has no page');
  expect((await learn('none', { examples: [{ url: site.url('/gone'), values: {} }] })).body.error).toContain('404');
  expect(await read('none')).toBeUndefined();
});

it('says that learn does nothing on a single scrape', async () => {
  const { warning } = await extract(examples[0].html, { schema, learn: true });
  expect(warning).toContain('learn has no effect outside a batch or crawl');
});
