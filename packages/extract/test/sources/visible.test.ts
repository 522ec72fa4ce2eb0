import { describe, expect, it } from 'vitest';
import { checkExtraction } from '../../src/index.ts';
import { draftOf, extract, number, object, string } from '../support.ts';
import { boolean, LAMP, linked, read, valuesOf } from './pages.ts';

const PRICES = { price: number, list_price: number };
const card = (name, price) =>
  `<li class="tile"><a href="/${name}"><img src="/i.jpg"></a><b class="price">${price}</b></li>`;

describe('what the page shows', () => {
  it.each([
    '<span class="price-old">$30.00</span><span class="price">$19<sup>99</sup></span>',
    '<p class="price"><s>$30.00</s> $19.99</p>',
    '<p class="price">Was $30.00</p><p class="price">Save $10.01</p><p class="price"><i>$</i><b>19.99</b></p>',
    '<table><tr><td>List Price:</td><td>$30.00</td></tr><tr><td>Price:</td><td>$19.99</td></tr></table>',
  ])('tells the current price from the old in %s', (prices) =>
    expect(valuesOf(`<h1>Lamp</h1>${prices}`, PRICES)).toEqual({ price: 19.99, list_price: 30 }),
  );

  it('takes no price from the cards of other products', () =>
    expect(valuesOf(`<h1>Lamp</h1><ul>${card('a', '$4')}${card('b', '$5')}</ul>`, PRICES)).toBeNull());

  it('takes no value from a table of plans, or a label that each row has', () => {
    const plans = [5, 10, 20].map((n) => `<section><p class="price">$${n}</p><p>Seats: ${n}</p></section>`);
    expect(valuesOf(`<h1>Plans</h1>${plans.join('')}`, { price: number, seats: number })).toBeNull();
  });

  it('locates a quote that has Markdown marks inside it', () => {
    const { evidence } = read(LAMP, { name: string }, { markdown: 'Lights\n\n# Arc *Lamp*' }).extraction;
    expect(evidence['/name']).toMatchObject({ start: 10, end: 19 });
  });

  it('overrules markup that gives the struck-out price', () => {
    const stale = linked({ '@type': 'Product', name: 'Lamp', offers: { price: 30 } });
    const html = `${stale}<h1>Lamp</h1><p class="price"><del>30,00 €</del> <ins>19,99 €</ins></p>`;
    expect(valuesOf(html, { ...PRICES, currency: string }, { language: 'de' })).toEqual({
      price: 19.99,
      list_price: 30,
      currency: 'EUR',
    });
  });

  it('reads labels and stock', () => {
    const html = '<h1>Lamp</h1><p>Sold out</p><p>Art.-Nr.: 00-12</p><dl><dt>Cable length</dt><dd>2 m</dd></dl>';
    const { json, extraction } = read(html, { sku: string, inStock: boolean, cableLength: number });
    expect(json).toEqual({ sku: '00-12', inStock: false, cableLength: 2 });
    expect(Object.values(extraction.evidence).map(({ method }) => method)).toEqual(['label', 'content', 'label']);
  });

  it("takes a form's code only if the page's address has it", () => {
    const html =
      '<link rel="canonical" href="/p/lamp-77123"><i data-product-id="55001"></i><i data-product-id="77123"></i>';
    expect(valuesOf(html, { sku: string })).toEqual({ sku: '77123' });
    expect(valuesOf('<i data-product-id="55001"></i>', { sku: string })).toBeNull();
  });
});

describe('app state', () => {
  const state = JSON.stringify({
    related: [{ name: 'Arc Lamp spare bulb, warm', price: 4.5, sku: 'B-2' }],
    product: { name: 'Arc Lamp', price: { amount: 79.5 }, sku: 'AL-1' },
  });

  it.each([
    `<script type="application/json">${state}</script>`,
    `<script>window.__STATE__ = ${state}; start();</script>`,
    `<script>window.__STATE__ = JSON.parse(${JSON.stringify(state)});</script>`,
    `<div data-props='${state}'></div>`,
    `<script>dataLayer.push({ productName: 'Arc Lamp', productPrice: '79.50', productSku: 'AL-1' });</script>`,
  ])('finds the subject in %s', (html) =>
    expect(valuesOf(`<h1>Arc Lamp</h1>${html}`, { price: number, sku: string })).toEqual({ price: 79.5, sku: 'AL-1' }),
  );
});

describe('with selectors, a model and checks', () => {
  const schema = object({ name: string, price: number });

  it('fills only the fields that have no selector', () => {
    expect(extract(LAMP, { schema, selectors: { price: 'del' } }).json).toEqual({ name: 'Arc Lamp', price: 99 });
    expect(extract(LAMP, { schema, selectors: { price: '.gone' } }).json).toEqual({ name: 'Arc Lamp' });
  });

  it('asks a model only for what is left, and for everything when there is a prompt', () => {
    const ask = (options) => draftOf(LAMP, options, { hasModel: true });
    expect(ask({ schema }).needsModel).toBe(false);
    expect(ask({ schema: object({ name: string, mood: string }) }).question.brief.settled.value).toEqual({
      name: 'Arc Lamp',
    });
    const prompted = ask({ schema, prompt: 'Give the price before the sale.' });
    expect(prompted.needsModel).toBe(true);
    expect(prompted.question.brief.settled.value).toBeUndefined();
  });

  it('turns failed checks into warnings, and refuses checks that are no schema', () => {
    const { json, extraction } = extract(LAMP, { schema, checks: object({ price: { maximum: 50 } }) });
    expect(json.price).toBe(79.5);
    expect(extraction.warnings).toEqual([{ path: '/price', message: 'fails a check: it must be <= 50' }]);
    expect(() => checkExtraction({ schema, checks: { type: 'nope' } })).toThrow(/In `checks`/);
  });
});
