import { readdirSync, readFileSync } from 'node:fs';
import { mutated, texts } from './mutate.ts';

/** Words are written with spaces between them, and `·` for a space inside one. */
export const words = (list) =>
  list
    .trim()
    .split(/ +/)
    .map((word) => word.replaceAll('·', ' '));

const FIXTURES = new URL('../../../packages/page/test/markdown/fixtures/', import.meta.url);
const fixtures = (ending) =>
  readdirSync(FIXTURES)
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => readFileSync(new URL(name, FIXTURES), 'utf8'));

export const SHOP = `<html lang="de"><title>Lamp | Shop</title><meta property="og:title" content="Lamp">
<meta property="article:published_time" content="2024-03-05T10:00:00Z"><main itemscope itemtype="Product">
<h1 itemprop="name">Lamp</h1><p class="price">1.249,50 €</p><dl><dt>Weight</dt><dd>2 kg</dd></dl>
<p>Write to ann@shop.test or +49 30 1234567.</p><table><tr><th>Size<th>Price<tr><td>S<td>$3</table>
<ul>${'<li class="card"><a href="/a"><h3>Shade</h3></a><span class="price">$4</span></li>'.repeat(3)}</ul></main>`;

const TAGS = words(`html head body title main article nav p div span a b em h1 h2 ul ol li dl dt dd table tr td th
  caption pre code blockquote script style template svg math mi mfrac select option textarea noscript iframe details
  figure picture form slot constructor`);
const MARKUP = words(
  `<!-- --> <![CDATA[ <!doctype·html> <br> <hr> &amp; &#0; &#x110000; &#xD800; &nbsp text·of·a·page.·
  <td·colspan=99999·rowspan=0> <ol·start=1e99·reversed> <img·src=%·srcset=",·1x,"> <a·href="//["> <base·href="http:">
  <meta·charset=utf-16> <meta·charset=shift_jis> <meta·name=__proto__·content=a> <meta·property=og:constructor:a·content=b>
  <div·itemscope·itemref=a·id=a·itemprop=__proto__> <i·itemprop=constructor> <template·shadowrootmode=open> <html·lang=constructor>
  <code·class=language-constructor> <div·role=constructor·style=display:> <time·datetime=275760-13-40> <p·hidden>`.replaceAll(
    '\n',
    ' ',
  ),
);
export const html = texts(
  [SHOP, ...fixtures('.html')],
  [...MARKUP, ...TAGS.flatMap((tag) => [`<${tag}>`, `</${tag}>`])],
);

export const markdown = texts(
  [
    '---\ntitle: A\ntags: [a, &b {c: d}, *b]\n---\n# A',
    '+++\ntitle = "A"\n[b.c]\nd = 1979-05-27\n+++\n',
    ...fixtures('.md'),
  ],
  words(
    '\n \n\n #· ##· >· -· 1.· -·[x]· ``` ~~~ --- === |a|b|\n |-|:-:|\n ** _ ~~ [a] [a]:· ]( ![ <div> <!-- &#0; www. a ····',
  ),
);

const JSON_WORDS = words(
  '{"a": [ ] } null undefined !0 void·0 /* // "@graph": "@id":"a", "@type": "__proto__": \\x \\u{',
);
const PRODUCT = `{"@context":"https://schema.org","@graph":[{"@type":"Product","@id":"a","name":"Lamp","sku":7,
"brand":{"@id":"a"},"datePublished":"2024-03-05","offers":[{"@type":"Offer","price":"19.50","priceCurrency":"USD"}]}]}`;
export const json = texts([PRODUCT, '[{"a":1,"b":[2]},{"a":"x"}]', '{"a":1}\n{"a":2}\n'], JSON_WORDS);

export const scripts = mutated(
  [
    `<script type="application/ld+json">${PRODUCT}</script>`,
    '<script id="__NEXT_DATA__" type="application/json">{"props":{"product":{"name":"Lamp","price":19.5,"tags":["a"]}}}</script>',
    `<script>window.__STATE__ = {product: {name: 'Lamp', price: 19.5, inStock: !0, brand: undefined,}};</script>`,
    '<script>var s = JSON.parse("{\\"name\\":\\"Lamp\\",\\"price\\":19.5}"); self.__next_f.push([1,"a:{\\"name\\":\\"Lamp\\"}"])</script>',
  ],
  JSON_WORDS,
);

const XML_WORDS = words(
  '<item> </item> <entry> <url> <loc> </loc> <sitemap> <![CDATA[ ]]> <!ENTITY·a·"&a;"> &a; &#xD800; <?xml <a:b>',
);
export const xml = texts(
  [
    '<rss><channel><title>A</title><item><title>B</title><link>/b</link><pubDate>Tue, 5 Mar 2024 10:00:00 GMT</pubDate><description>&lt;p>C</description></item></channel></rss>',
    '<?xml version="1.0" encoding="utf-8"?><feed><entry><title type="html">B</title><link href="/b"/><updated>2024-03-05</updated></entry></feed>',
    '<urlset><url><loc>https://shop.test/a?b=1&amp;c</loc><lastmod>2024-03-05</lastmod></url></urlset>',
    '<sitemapindex><sitemap><loc>https://shop.test/more.xml.gz</loc></sitemap></sitemapindex>',
  ],
  XML_WORDS,
);

export const csv = texts(
  ['name,url\r\n"a ""b""",https://shop.test/a\r\n', 'sep=;\na;b\n1;2', 'a\tb\n1\t2'],
  words(', ; " \n url a'),
);
export const subtitles = texts(
  [
    '1\n00:00:01,000 --> 00:00:02,500\nAnn: Hello\n',
    'WEBVTT\n\n00:01.000 --> 00:02.000\n<v Ann>Hello</v>\n',
    'Ann: Hi\nBo: Hello\nAnn: Bye',
  ],
  words('\n\n ·-->· 99:99:99,999 <v· NOTE· Ann:· [00:01]'),
);

export const robots = texts(
  ['User-agent: *\nDisallow: /a*b$\nAllow: /a/%7e\nCrawl-delay: 1.5\nSitemap: https://shop.test/s.xml\n'],
  words('\nUser-agent:· \nDisallow:· \nAllow:·/ \nCrawl-delay:· * $ / a %2F'),
);
export const address = texts(
  ['https://shop.test/a/b.html?c=1&d#e', 'http://u:p@www.shop.test:8080/caf%C3%A9/', 'shop.test'],
  words('http:// https://shop.test/ / .. @ xn-- [::] :99999 ?a=b index.html'),
);
export const pattern = texts(
  ['^/blog/(\\d+)/.*$', '/a/**/*.html', '(?i)(?<n>[a-z]{1,3})\\b'],
  words('( ) (?: (?= (?<n> \\1 \\p{L} [^ {9999} {2,1} * ** a /'),
);
export const selector = texts(
  ['main > p.price', 'li:nth-child(2n+1) a[href^="/" i]', 'ul:has(> li:not(.a)), dt + dd', 'p:contains(Write)'],
  words(
    'p li .price #a ·>· ·~· · :not( :is( :has( :nth-child( :nth-of-type( n ·of· ) [a= ] :: :scope :root :lang( \\31· || svg|',
  ),
);
export const value = texts(
  [
    '€1.249,50',
    '5 March 2024 at 10:30 pm CET',
    '2024-03-05T10:00:00+01:00',
    '1 h 30 min',
    'PT1H',
    '4.5 out of 5',
    '2024年3月5日',
    'In stock',
  ],
  words('1 000 31 0000 , . - / : · e k M % $ ½ Feb pm Z +99:99 P T days ago million yes'),
);
