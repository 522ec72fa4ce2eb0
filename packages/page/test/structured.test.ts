import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseLenientJson, readItems, readStructuredData } from '../src/index.ts';
import { pageOf } from './support.ts';

const script = (json) => `<script type="application/ld+json">${json}</script>`;
const microdataOf = (html) => readStructuredData(pageOf(html)).microdata;

describe('parseLenientJson', () => {
  it.each([
    ['/*<![CDATA[*/{"a":1}/*]]>*/', [{ a: 1 }]],
    ['//<![CDATA[\n{"a":1}\n//]]>', [{ a: 1 }]],
    ['//<![CDATA[ {"a":1} //]]>', [{ a: 1 }]],
    ['<![CDATA[{"a":1}]]>', [{ a: 1 }]],
    ['<!-- {"a":"-->"} -->', [{ a: '-->' }]],
    ['{"a":[1,],"b":",]",};', [{ a: [1], b: ',]' }]],
    ['{"a":"x\r\n\ty"}', [{ a: 'x\r\n\ty' }]],
    ['{"a":1}\n{"a":2},[3]', [{ a: 1 }, { a: 2 }, [3]]],
    ['{&quot;a&quot;:&quot;b &amp; c&quot;}', [{ a: 'b & c' }]],
    ['{"a":"b &amp; c",}', [{ a: 'b &amp; c' }]],
    ['{"a":"a 5" nail, "new", it\\\'s \\x26 C:\\d"}', [{ a: 'a 5" nail, "new", it\'s & C:\\d' }]],
    ['{a: \'b\', // note\n"c":"//d"\n"e":1}', [{ a: 'b', c: '//d', e: 1 }]],
    ['{"a":1,\n// "old": {"b":2},\n"c":3}', [{ a: 1, c: 3 }]],
    ['// {"old":1}\n{"a":1}', [{ a: 1 }]],
  ])('reads %j', (text, values) => expect(parseLenientJson(text)).toEqual(values));

  it.each(['', 'text', '{"a":"b', '{"a":1},{"b":', '{"a":1,299}', '[1 299]', '{"a":,"b":1}', '{"a":{{price}}}'])(
    'does not guess at %j',
    (text) => expect(parseLenientJson(text)).toEqual([]),
  );

  it('changes no value while it repairs', () => {
    fc.assert(
      fc.property(fc.json(), fc.nat(2), (json, indent) => {
        const text = JSON.stringify([JSON.parse(json)], null, indent);
        expect(parseLenientJson(`<!--${text};-->`)).toEqual([JSON.parse(text)]);
      }),
    );
  });
});

describe('readStructuredData', () => {
  it('spreads arrays, and warns once of what it skips', () => {
    const deep = '['.repeat(5000) + ']'.repeat(5000);
    const page = pageOf(['[{"a":1},{"@graph":[]}]', '{"a":', ' ', deep].map(script).join(''));
    readStructuredData(page);
    expect(readStructuredData(page).jsonLd).toEqual([{ a: 1 }, { '@graph': [] }]);
    expect(page.warnings).toEqual([expect.stringContaining('Skipped 2 of')]);
  });

  it('reads Open Graph', () => {
    const page = pageOf(`<meta property=og:image content=a><meta name=og:image property=og:image content=b>
      <meta name=product:price:amount content=5><meta name=description content=c>`);
    expect(readStructuredData(page).openGraph).toEqual({ 'og:image': ['a', 'b'], 'product:price:amount': '5' });
  });

  it('reads microdata values by element, in page order', () => {
    const html = `<p id=r itemprop=name>First</p>
      <div itemscope itemtype="https://schema.org/Product" itemid=/p itemref="r r none">
        <b itemprop="name __proto__"> Oak\n desk</b><img itemprop=image src=i.png><time itemprop=on datetime=2020>x</time>
        <p itemprop=offers itemscope><span itemprop=price content=5>five</span><data itemprop=sku value=7>x</data></p>
      </div>`;
    expect(microdataOf(html)).toEqual([
      {
        type: ['https://schema.org/Product'],
        id: 'https://site.test/p',
        properties: {
          name: ['First', 'Oak desk'],
          ['__proto__']: ['Oak desk'],
          image: ['https://site.test/a/b/i.png'],
          on: ['2020'],
          offers: [{ type: [], properties: { price: ['5'], sku: ['7'] } }],
        },
      },
    ]);
  });

  it('leaves out the reference that closes a cycle', () => {
    const html =
      '<p itemscope itemref=a><p id=a itemprop=a itemscope itemref=b><p id=b itemprop=b itemscope itemref=a>';
    expect(microdataOf(html)).toEqual([
      { type: [], properties: { a: [{ type: [], properties: { b: [{ type: [], properties: {} }] } }] } },
    ]);
  });

  it('cuts short references that multiply', () => {
    const levels = Array.from({ length: 25 }, (_, n) => `<p id=n${n} itemprop="a b c" itemscope itemref=n${n + 1}>`);
    const page = pageOf(`<p itemscope itemref=n0>${levels.join('')}`);
    expect(JSON.stringify(readStructuredData(page)).length).toBeLessThan(2_000_000);
    expect(page.warnings).toEqual([expect.stringContaining('left out')]);
  });
});

describe('readItems', () => {
  const outline = ({ types, element, properties }) => [
    `${element.name} ${types}`,
    ...[...properties].flatMap(([name, values]) =>
      values.map(({ value, element }) => [
        name,
        typeof value === 'string' ? `${element.name} ${value}` : outline(value),
      ]),
    ),
  ];

  it('joins microdata, RDFa and properties outside any scope', () => {
    const page = pageOf(`<meta property=og:title content=T><h1 itemprop=name>Oak</h1>
      <main itemprop=mainEntity itemscope itemtype=http://schema.org/Recipe/><b itemprop=http://schema.org/name>Pie</b></main>
      <div typeof=schema:Product><p property=schema:offers typeof=Offer><i property=url resource=/o>x</i></p></div>`);
    expect(readItems(page).map(outline)).toEqual([
      ['main Recipe', ['name', 'b Pie']],
      ['div Product', ['offers', ['p Offer', ['url', 'i https://site.test/o']]]],
      ['#document ', ['name', 'h1 Oak']],
    ]);
  });
});
