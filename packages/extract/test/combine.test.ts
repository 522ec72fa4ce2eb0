import { openDocument } from '@sheaf/page';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { combineShares, extractFromPage } from '../src/index.ts';
import { leaves } from '../src/values.ts';

const [string, number] = [{ type: 'string' }, { type: 'number' }];
const record = (properties, required = []) => ({ type: 'object', properties, required });
const listOf = (items, more = {}) => ({ type: 'array', items, ...more });
const good = record({ name: string, price: number, sku: string }, ['name', 'price']);

function combine(schema, ...values) {
  const shares = values.map((value, index) => ({
    url: `page${index}`,
    value,
    evidence: Object.fromEntries(
      [...leaves(value)].map(([path, leaf]) => [path, { quote: String(leaf), grounded: leaf !== 'made up' }]),
    ),
    warnings: [],
  }));
  return combineShares({ options: { schema }, shares });
}

describe('combining', () => {
  const [lamp, desk] = [
    { name: 'Lamp', price: 20 },
    { name: 'Desk', price: 20 },
  ];

  it("keeps the fuller of two forms of an item, and a page's own repeats", () => {
    const { value, sources } = combine(listOf(good), [lamp, desk, desk], [{ ...lamp, sku: 'L1' }, desk]);
    expect(value).toEqual([{ ...lamp, sku: 'L1' }, desk, desk]);
    expect(sources['[0]']).toEqual(['page1', 'page0']);
  });

  it('leaves out a broken item and a wrong value, and says so', () => {
    const schema = record({ goods: listOf(good), year: number }, ['goods', 'year']);
    const { value, error, warnings } = combine(schema, { goods: [{ name: 'Rug' }, lamp], year: 'x' }, { year: 1999 });
    expect([value, error, warnings.length]).toEqual([{ goods: [lamp], year: 1999 }, undefined, 2]);
  });

  it('prefers a value to a null, and a grounded one to another', () => {
    expect(
      combine(record({ a: { type: ['string', 'null'] } }), { a: null }, { a: 'made up' }, { a: 'b' }).value,
    ).toEqual({ a: 'b' });
  });

  it('meets minItems with several pages, and cuts at maxItems', () => {
    const { value, error } = combine(listOf(number, { minItems: 2, maxItems: 2 }), [1], [2], [3]);
    expect([value, error]).toEqual([[1, 2], undefined]);
  });

  it('gives every value the evidence of its own page', () => {
    const item = fc.record(
      { name: fc.constantFrom('a', 'b'), price: fc.nat(2), sku: fc.constant('c') },
      { requiredKeys: [] },
    );
    const page = fc.record({ goods: fc.array(item), year: fc.nat(2) }, { requiredKeys: [] });
    fc.assert(
      fc.property(fc.array(page), (pages) => {
        const { value, evidence } = combine(record({ goods: listOf(good), year: number }), ...pages);
        for (const [path, leaf] of leaves(value)) expect(evidence[path].quote).toBe(String(leaf));
        for (const one of value?.goods ?? []) expect(Object.keys(one)).toEqual(expect.arrayContaining(good.required));
      }),
    );
  });
});

describe("a page's subject", () => {
  async function share(html, schema) {
    const page = await openDocument({
      body: Buffer.from(html),
      url: 'http://shop.example/a',
      contentType: 'text/html',
    });
    const context = { markdown: '', sourceUrl: page.url, fetchedAt: '', language: 'en', hasModel: false };
    return extractFromPage(page, { schema, isOneOfMany: true }, context).result.json;
  }
  const plain = '<main><h1>Rug</h1><p class="price">$45.00</p><p>Woven by hand.</p></main>';
  const rug = { name: 'Rug', price: 45 };
  const job = `<h1>Cook</h1><script type="application/ld+json">{"@type":"JobPosting","title":"Cook","datePosted":"2025-01-02"}</script>`;

  it.each([
    [plain, listOf(good), [rug]],
    [plain, record({ carpets: listOf(good) }), { carpets: [rug] }],
    [plain, record({ data: record({ items: listOf(good) }) }), { data: { items: [rug] } }],
    [
      job,
      record({ jobs: listOf(record({ title: string, datePosted: string })) }),
      { jobs: [{ title: 'Cook', datePosted: '2025-01-02' }] },
    ],
    [plain, record({ team: listOf(record({ name: string })) }), null],
    ['<h1>About us</h1><p>We began in 1999.</p>', record({ products: listOf(record({ name: string })) }), null],
  ])('is an item only of a list that means it (%#)', async (html, schema, expected) => {
    expect(await share(html, schema)).toEqual(expected);
  });
});
