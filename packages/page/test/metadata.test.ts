import { expect, test } from 'vitest';
import { readMetadata } from '../src/index.ts';
import { pageOf, prose } from './support.ts';

const metadataOf = (html, url) => readMetadata(pageOf(html, url));
const linked = (value) => `<script type="application/ld+json">${JSON.stringify(value)}</script>`;

test('gives the named fields, and every meta under its own name', () => {
  const html = `<html lang=de><title> Floods | Daily </title><link rel="shortcut icon" href=/i.ico><link rel=canonical href=../c>
    <meta name=Description content=One><meta name=description content=Two><meta property=og:image content=a.png>
    <meta property=og:image content=b.png><meta property=og:locale:alternate content=fr><meta name=DC.type content=Text>`;
  expect(metadataOf(html)).toEqual({
    title: 'Floods | Daily',
    headline: 'Floods',
    language: 'de',
    description: 'One, Two',
    Description: 'One',
    favicon: 'https://site.test/i.ico',
    canonicalUrl: 'https://site.test/a/c',
    ogImage: 'a.png',
    'og:image': ['a.png', 'b.png'],
    ogLocaleAlternate: ['fr'],
    'og:locale:alternate': 'fr',
    dcType: 'Text',
    'DC.type': 'Text',
  });
});

test("a meta cannot set Sheaf's own keys", () => {
  const metas = ['statusCode', 'url', 'error', 'title', 'pageType', '__proto__'].map(
    (name) => `<meta name=${name} content=x>`,
  );
  expect(metadataOf(`<title>T</title>${metas.join('')}`)).toEqual({ title: 'T', headline: 'T' });
});

test("an icon's title is not the page's", () => {
  expect(metadataOf('<svg><title>Close</title></svg>')).toEqual({});
});

test('reads an article from JSON-LD', () => {
  const graph = [
    {
      '@type': 'NewsArticle',
      headline: 'Rain &amp; wind',
      datePublished: '2024-03-05T10:00:00+0100',
      author: [{ '@id': '#a' }, 'Bo Li'],
    },
    { '@type': 'Person', '@id': '#a', name: 'Ana Ruiz' },
  ];
  expect(metadataOf(`<script type="application/ld+json">{broken</script>${linked({ '@graph': graph })}`)).toEqual({
    headline: 'Rain & wind',
    author: 'Ana Ruiz, Bo Li',
    publishedDate: '2024-03-05T10:00:00+01:00',
    pageType: 'article',
  });
});

test('reads a headline and a byline from the text', () => {
  const html = '<title>Daily: Rain - and wind</title><h1>Daily</h1><h1>Rain - and wind</h1><p class=byline>By Ana Ruiz';
  expect(metadataOf(html)).toMatchObject({ headline: 'Rain - and wind', author: 'Ana Ruiz' });
});

test.each([
  ['March 5th, 2024', '2024-03-05'],
  ['5. März 2024', '2024-03-05'],
  ['5. März 2024'.normalize('NFD'), '2024-03-05'],
  ['05.03.2024', '2024-03-05'],
  ['2024年3月5日', '2024-03-05'],
  ['3/5/2024', undefined],
  ['2024-02-30', undefined],
])('the date %s', (written, date) => {
  expect(metadataOf(`<time>${written}</time>`).publishedDate).toBe(date);
});

test.each([
  ['3/25/2024', 'en', '2024-03-25'],
  ['3/5/2024', 'fr', '2024-05-03'],
  ['05.03.24', 'de', '2024-03-05'],
  ['5 Mart 2024', 'tr', '2024-03-05'],
  ['2024년 3월 5일', 'ko', '2024-03-05'],
])('the date %s in the language %s', (written, language, date) => {
  expect(metadataOf(`<html lang=${language}><time>${written}</time>`).publishedDate).toBe(date);
});

const article = (below, head = '') =>
  `<title>Rain and wind | Daily</title><meta property=og:site_name content=Daily>${head}
  <header>Monday, 1 April 2024</header><div><article><h1>Rain and wind</h1>${below}<p>${prose(3)}</p></article></div>`;

test.each([
  '<p>By Ana Ruiz on March 5, 2024</p>',
  '<p>05.03.2024, 10:30 Uhr von Ana Ruiz</p>',
  '<p>Publié le 5 mars 2024 | par <a href=/ana>Ana Ruiz</a></p>',
  '<h4>Autor</h4><p>Ana Ruiz</p><p>Bonn, 5. März 2024</p>',
  '<div class=byline>March 5, 2024 · <a href=/author/ana>Ana Ruiz</a> Staff Writer</div>',
  '<p>作者：Ana Ruiz</p><p>2024年3月5日</p>',
])('reads the author and the date from %s', (below) => {
  expect(metadataOf(article(below))).toMatchObject({ author: 'Ana Ruiz', publishedDate: '2024-03-05' });
});

test.each([
  ['a comment', '<ol class=comments><li><b class=author>Bo Li</b><time>2024-03-06</time></ol>'],
  ['a teaser', '<div class=related><p class=byline>By Bo Li</p><p class=date>6 March 2024</p></div>'],
  ['a sentence', '<p>By the way</p><p>The bridge that opened on 6 March 2001 was the first of them to be closed.</p>'],
  ["the site's name", '<meta name=author content=Daily>'],
  ['an update', '<p>Updated 6 March 2024</p>'],
])('takes no author or date from %s, or from the header', (_, below) => {
  const { author, publishedDate } = metadataOf(article(below));
  expect([author, publishedDate]).toEqual([undefined, undefined]);
});

test("a signature beats the site's general author", () => {
  expect(metadataOf(article('<p>By Ana Ruiz</p>', '<meta name=author content="Web Works Ltd">')).author).toBe(
    'Ana Ruiz',
  );
});

test.each([
  '<title>Rain and wind | A blog about the weather</title><h1><a href=/>A blog about the weather</a></h1>',
  '<title>Rain and wind - The Weather Book</title><h1>The Weather Book</h1><h2>Rain and wind</h2>',
  '<title>Weather: Rain and wind</title><h1><span class=kicker>Coast</span> Rain and wind</h1>',
  '<title>Rain and wind | site.test | All the weather, all day long</title>',
])('finds the headline in %s', (html) => {
  expect(metadataOf(html).headline).toBe('Rain and wind');
});
