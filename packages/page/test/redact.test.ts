import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  listLinks,
  openPage,
  outerHtml,
  readStructuredData,
  redactPage,
  redactText,
  selectContent,
  selectOne,
  toMarkdown,
  visibleText,
} from '../src/index.ts';
import { PAGE_URL, pageOf } from './support.ts';

const VALUES = {
  email: ['jane.doe+news@mail.example.org', "o'neil_x@example.co.uk", 'jörg@müller.example'],
  phone: [
    ...['+1 (415) 555-0123', '+14155550123', '+44 20 7946 0958', '+49 (0)30 123456-78', '0044 20 7946 0958'],
    ...['(415) 555-0123', '415.555.0123', '1-800-555-0199', '020 7946 0958', '01 23 45 67 89', '030/12345678'],
    ...['03-1234-5678', '(11) 91234-5678', '8 (495) 123-45-67', '138 0013 8000', '07700 900123', '(02) 5550 1234'],
  ],
  card: ['4111 1111 1111 1111', '5555-5555-5555-4444', '378282246310005', '3782 822463 10005', '6011111111111117'],
  iban: ['DE89 3704 0044 0532 0130 00', 'GB82WEST12345698765432', 'FR14 2004 1010 0505 0001 3M02 606'],
};
const PLANTED = Object.entries(VALUES).flatMap(([kind, values]) => values.map((value) => [value, `[${kind}]`]));
const markdownIn = (page) => toMarkdown(selectContent(page, { onlyMainContent: false }));

describe('redactText', () => {
  test.each(PLANTED)('masks %s', (value, mask) => {
    expect(redactText(`Use ${value}. Or (${value}), then`)).toBe(`Use ${mask}. Or (${mask}), then`);
  });

  test.each([
    ['Card ref 4111 1111 1111 1111', 'Card ref [card]'],
    ['Order: +44 20 7946 0958', 'Order: [phone]'],
    ['Tel: 5550123', 'Tel: [phone]'],
    ['CA 94105 415-555-0123/415-555-0124', 'CA 94105 [phone]/[phone]'],
    ['4111 1111 1111 1111 12/27', '[card] 12/27'],
    ['jane [at] example [dot] org', '[email]'],
    ['/go?to=jane%2540example.org&x=1', '/go?to=[email]&x=1'],
    ['電話：０３－１２３４－５６７８', '電話：[phone]'],
    ['https://wa.me/14155550123', 'https://wa.me/[phone]'],
  ])('masks within %s', (text, masked) => expect(redactText(text)).toBe(masked));

  test.each([
    ...[
      '$1,234,567.89',
      '1 234 567 890 €',
      '+1.234.567,89',
      '2024-01-15 10:30:00',
      '01.02.2024 10:30',
      '1999-2024',
      '01.02.24 10.30',
    ],
    ...['ISBN 0-306-40615-2', '978-3-16-148410-0', '4006381333931', 'SKU: 415-555-0123', 'AB-415-555-0123'],
    ...['v10.0.19041.1234', '1.0.0+20130313144700', '192.168.100.200', '+37.774929 -122.419416', '02134-1234'],
    ...['image@2x.png', 'react@18.2.0', 'https://a.test/p/4111111111111111', 'https://a.test/?id=415-555-0123'],
    ...['4111 1111 1111 1112', 'DE89370400440532013001', '0.4111111111111111', '1700000000000', '@jane.doe'],
  ])('keeps %s', (text) => expect(redactText(`See ${text} now`)).toBe(`See ${text} now`));
});

describe('redactPage', () => {
  const encode = (value, write) => [...value].map((one) => write(one.charCodeAt(0))).join('');

  test('no planted value survives, wherever it is cut and however it is written', () => {
    const cuts = fc.tuple(fc.nat(), fc.constantFrom('b', 'span', 'em'));
    fc.assert(
      fc.property(fc.constantFrom(...PLANTED), cuts, ([value, mask], [cut, tag]) => {
        const at = 1 + (cut % (value.length - 1));
        const html = (split, plain, entities, escaped, percent) =>
          `<title>${plain}</title><meta name="description" content="${entities}"><!-- ${plain} -->
          <script type="application/ld+json">{"@type":"Person","name":"a\\n${escaped}"}</script>
          <p>Use ${split} now</p><p>${entities}</p><img src="/a.png" alt="${plain}"><a href="mailto:?body=x%20${percent}">x</a>`;
        const page = redactPage(
          pageOf(
            html(
              `${value.slice(0, at)}<${tag}>${value.slice(at)}</${tag}>`,
              value,
              encode(value, (code) => `&#${code};`),
              encode(value, (code) => `\\u${code.toString(16).padStart(4, '0')}`),
              encodeURIComponent(value),
            ),
          ),
        );
        const expected = pageOf(html(`${mask}<${tag}></${tag}>`, mask, mask, mask, mask));
        expect(page.source).toBe(expected.source);
        expect(outerHtml(page.root)).toBe(outerHtml(expected.root));
        expect(readStructuredData(page)).toEqual(readStructuredData(expected));
        expect(markdownIn(page)).toBe(markdownIn(expected));
      }),
      { numRuns: 300 },
    );
  });

  test('reads labels in markup, decoys and protected addresses, and leaves the original alone', () => {
    const hex = `01${encode('jane@example.org', (code) => (code ^ 1).toString(16))}`;
    const original = pageOf(`<dl><dt>Phone</dt><dd>5550123</dd><dt>SKU</dt><dd>200-300-4000</dd></dl>
      <a href="tel:5550124">5550124</a> <meta itemprop="telephone" content="5550125">
      <p>415-555<span hidden>no spam</span>-0126</p><p>From <jane@example.org> and <Doe jane@example.org></p>
      <a href="/cdn-cgi/l/email-protection#${hex}"><span class="__cf_email__" data-cfemail="${hex}">x</span></a>`);
    const page = redactPage(original);
    for (const text of [page.source, outerHtml(page.root), markdownIn(page), listLinks(page).join()]) {
      expect(text).not.toMatch(new RegExp(`012\\d|jane|${hex}`));
    }
    expect(visibleText(page.root)).toContain('200-300-4000');
    expect(visibleText(original.root)).toContain('5550123');
  });

  test('JSON stays valid when a bare number is masked', () => {
    const page = redactPage(pageOf('<script>{"telephone":4155550123,"a":"x 4111111111111111","n":1}</script>'));
    const masked = { telephone: '[phone]', a: 'x [card]', n: 1 };
    expect(JSON.parse(selectOne(page.root, 'script').textContent)).toEqual(masked);
  });

  test.each([
    ['text/markdown', 'Mail jane_doe@**example.org** or 415-555-0123'],
    ['text/csv', 'mail,number\njane_doe@example.org,415-555-0123'],
    ['text/csv', 'number,mail\n415-555-0123,jane_doe@example.org\n'],
    ['text/csv', 'id,number,age\n7,415-555-0123,31\n8,4111111111111111,32\n'],
    ['application/json', '{"a":"jane_doe\\u0040example.org","b":"415-555-0123"}'],
    ['text/vtt', 'WEBVTT\n\n00:01.000 --> 00:02.000\n<v jane_doe@example.org>Ring 415-555-0123\n'],
  ])('masks every part of a %s file', (contentType, body) => {
    const { root, ...rest } = redactPage(openPage({ body: Buffer.from(body), url: PAGE_URL, contentType }));
    expect(JSON.stringify(rest) + outerHtml(root)).not.toMatch(/jane|0123|4111/);
    expect(rest.markdown).toContain('[phone');
  });

  test('any text without a value is kept as it was written', () => {
    const markup = fc.constantFrom('<', '>', '<a ', '</b>', '<!--', '-->', '"', "'", '=', 'x', ' ', '<script>', '%c3');
    fc.assert(
      fc.property(fc.array(markup, { minLength: 1, maxLength: 30 }), (parts) => {
        const page = pageOf(`<p>${parts.join('')}`);
        expect(redactPage(page).source).toBe(page.source);
      }),
    );
  });
});
