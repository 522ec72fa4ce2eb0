import { expect, test } from 'vitest';
import { readMetadata } from '../src/index.ts';
import { pageOf } from './support.ts';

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
  ['05.03.2024', '2024-03-05'],
  ['2024年3月5日', '2024-03-05'],
  ['3/5/2024', undefined],
  ['2024-02-30', undefined],
])('the date %s', (written, date) => {
  expect(metadataOf(`<time>${written}</time>`).publishedDate).toBe(date);
});
