import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extract, format, number, object } from './support.ts';

function read(html, schema, language) {
  const options = { schema: object({ it: schema }), selectors: { it: 'p' } };
  const { json, extraction } = extract(`<p>${html}</p>`, options, { language });
  return { value: json?.it, warning: extraction.warnings[0]?.message };
}

const cases = (name, schema, { sure = [], doubtful = [], refused = [] }) =>
  describe(name, () => {
    for (const [html, value, language] of sure) {
      test(`${html} (${language}) is ${value}`, () => expect(read(html, schema, language)).toEqual({ value }));
    }
    for (const [html, value, why, language] of doubtful) {
      test(`${html} (${language}) is in doubt`, () =>
        expect(read(html, schema, language)).toEqual({ value, warning: expect.stringMatching(why) }));
    }
    for (const [html, language] of refused.map((one) => [one].flat())) {
      test(`${html} is left out`, () => expect(read(html, schema, language)).toEqual({ warning: expect.any(String) }));
    }
  });

cases('numbers', number, {
  sure: [
    ['€1.249,50', 1249.5],
    ['1,249.50', 1249.5, 'de'],
    ['1&nbsp;249,50 zł', 1249.5],
    ["CHF 1'249.–", 1249],
    ['1.249,- €', 1249, 'de'],
    ['₹1,23,456.78', 123456.78],
    ['Rs.500', 500],
    ['١٬٢٤٩٫٥٠', 1249.5],
    ['１２，８００円', 12800, 'ja'],
    ['1.249', 1249, 'de_DE'],
    ['1.249', 1.249, 'en'],
    ['0.125', 0.125, 'de'],
    ['$.99', 0.99],
    ['−3,5 °C', -3.5],
    ['-$12.00', -12],
    ['$-12.00', -12],
    ['Price - $12', 12],
    ['COVID-19', 19],
    ['15%', 15],
    ['1.2k views', 1200],
    ['1,2 Mio. €', 1200000, 'de'],
    ['$3.4m', 3400000],
    ['3.4m', 3.4],
    ['2700 K', 2700],
    ['2700K', 2700],
    ['5L', 5, 'en-IN'],
    ['<b>1.2</b>K', 1200],
    ['<b>Sale</b> - <b>$12</b>', 12],
    ['1.5万', 15000, 'zh'],
    ['5 kg', 5],
    ['85 m2', 85],
    ['1e3', 1000],
    ['4.5 out of 5 stars', 4.5],
    ['4,5/5', 4.5],
    ['1½ cups', 1.5],
    ['3/4 cup', 0.75],
    ['19€99', 19.99],
    ['$19<sup>99</sup>', 19.99],
    ['<span>1.249</span><sup>50</sup> €', 1249.5],
    ['<b>$</b><b>1,249<i>.</i></b> <b>50</b>', 1249.5],
    ['<b>19</b> <b>,99 €</b>', 19.99],
    ['<b>$19.99</b><b><i>$</i><i>19</i><i>99</i></b>', 19.99],
    ['<del>$25</del> $19', 19],
    ['120<sup>1</sup>', 120],
  ],
  doubtful: [
    ['1.249', 1.249, /no language/],
    ['1,249', 1249, /may mean 1.249/],
    ['1.249 €', 1249, /no language/],
    ['$1,249', 1.249, /three decimals/, 'de'],
    ['($40.00)', -40, /brackets/],
  ],
  refused: [
    'Call us',
    '<b>$10</b> <b>20</b>% off',
    '$10–$20',
    'Was $25, now $19',
    '1.2.3',
    '12345678901234567890',
    '2 for $5',
    '3 to 5',
  ],
});
cases('ratios', { ...number, maximum: 1 }, { sure: [['7%', 0.07]] });
cases('integers', { type: 'integer' }, { sure: [['(1,204 reviews)', 1204, 'en']], refused: ['4.5'] });
cases(
  'numbers or text',
  { type: ['string', 'number'] },
  {
    sure: [
      ['12.5', 12.5],
      ['AB-12', 'AB-12'],
      ['007', '007'],
    ],
  },
);
cases(
  'booleans',
  { type: 'boolean' },
  {
    sure: [
      ['In stock (22 available)', true],
      ['Not available', false],
      ['Nein', false],
      ['✓', true],
    ],
    refused: ['Ask us'],
  },
);
cases(
  'enums',
  { enum: ['in_stock', 'A', 'A+'] },
  {
    sure: [
      ['In Stock', 'in_stock'],
      ['https://schema.org/InStock', 'in_stock'],
      ['a+', 'A+'],
    ],
    refused: ['Not in stock', 'A-'],
  },
);
cases('dates', format('date'), {
  sure: [
    ['Posted March 4th, 2025 by Ann', '2025-03-04'],
    ['4. März 2025', '2025-03-04', 'de'],
    ['1er août 2025', '2025-08-01', 'fr'],
    ['4 de marzo de 2025', '2025-03-04', 'es'],
    ['4 марта 2025 г.', '2025-03-04', 'ru'],
    ['2025年3月4日', '2025-03-04'],
    ['03/04/2025', '2025-04-03', 'en-GB'],
    ['03/04/2025', '2025-03-04', 'en-US'],
    ['25/04/2025', '2025-04-25'],
    ['<time datetime="2025-03-04T23:00-08:00">Tuesday</time>', '2025-03-04'],
  ],
  doubtful: [
    ['03/04/2025', '2025-03-04', /may mean 2025-04-03/, 'en'],
    ['25.04.25', '2025-04-25', /two digits/, 'de'],
  ],
  refused: ['31 February 2025', 'March 2025', 'yesterday', '1 May 2025 – 3 May 2025', ['4/3/2568', 'th']],
});
cases('timestamps', format('date-time'), {
  sure: [
    ['2025-03-04T10:30:00.5+0100', '2025-03-04T10:30:00.5+01:00'],
    ['Mar 4, 2025 at 12:05 a.m. EST', '2025-03-04T00:05:00-05:00'],
    ['Tue, 04 Mar 2025 10:30:00 GMT+2', '2025-03-04T10:30:00+02:00'],
    ['1741084200', '2025-03-04T10:30:00Z'],
  ],
  doubtful: [
    ['4 March 2025, 7:00-9:00 pm', '2025-03-04T19:00:00Z', /time zone/],
    ['4 March 2025, 7pm', '2025-03-04T19:00:00Z', /time zone/],
    ['4 March 2025, 10:00-12:00', '2025-03-04T10:00:00Z', /time zone/],
    ['4 March 2025', '2025-03-04T00:00:00Z', /midnight/],
  ],
});
cases('durations', format('duration'), {
  sure: [
    ['1 hr 30 mins', 'PT1H30M'],
    ['1h30', 'PT1H30M'],
    ['1½ hours', 'PT1H30M'],
    ['2 Stunden', 'PT2H', 'de'],
    ['1:02:03', 'PT1H2M3S'],
  ],
  doubtful: [['3:45', 'PT3M45S', /hours and minutes/]],
  refused: ['10-15 minutes', '2 months'],
});
cases('addresses', format('uri'), {
  sure: [['<a href="../b c?x[]=1">Go</a>', 'https://shop.example/b%20c?x%5B%5D=1']],
  refused: ['Read more', '<a href="javascript:go()">Go</a>'],
});

test('reads back any amount as its language writes it', () => {
  const languages = fc.constantFrom(
    'en-US',
    'de',
    'fr',
    'de-CH',
    'en-IN',
    'ar-EG',
    'fa',
    'bn',
    'pt-BR',
    'sv',
    'nl',
    'ja',
  );
  fc.assert(
    fc.property(languages, fc.integer({ min: -1e9, max: 1e9 }), (language, cents) => {
      const text = new Intl.NumberFormat(language, { style: 'currency', currency: 'EUR' }).format(cents / 100);
      expect(read(text, number, language), text).toEqual({ value: cents / 100 });
    }),
    { numRuns: 500 },
  );
});
