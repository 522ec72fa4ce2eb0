import { expect, test } from 'vitest';
import { isPlain } from '../../src/content/main/classify.ts';
import { measureBody } from '../../src/content/main/measure-body.ts';
import { readMetadata, selectContent, toMarkdown } from '../../src/index.ts';
import { pageOf } from '../support.ts';
import { FURNITURE, paragraph, paragraphs, repeat, site } from './site.ts';

const USUAL = { onlyMainContent: true, blockAds: true, removeBase64Images: true };

function read(html, options = {}) {
  const page = pageOf(html);
  expect(isPlain(measureBody(page.root))).toBe(false);
  const markdown = toMarkdown(selectContent(page, { ...USUAL, ...options }));
  expect(markdown).not.toMatch(FURNITURE);
  expect(markdown).not.toContain('logo.png');
  return markdown;
}

const article = (body, after = '') =>
  site('The flood', `<article><h1>The flood</h1>${paragraphs(3)}${body}${paragraphs(2, 3)}</article>${after}`);

test.each([
  ['code', '<pre><code>ls</code></pre>', '```\nls\n```'],
  ['a table of numbers', '<table><tr><th>Day<th>cm<tr><td>1<td>40<tr><td>2<td>95</table>', '| 2 | 95 |'],
  ['an image', '<div><img src="/weir.jpg" alt="Weir"></div>', '![Weir](https://site.test/weir.jpg)'],
  ['a caption', '<figure><img src="/weir.jpg"><figcaption>The weir</figcaption></figure>', 'The weir'],
  ['steps that are links', '<ol><li><a href=/a>Pack</a><li><a href=/b>Leave</a></ol>', '2. [Leave]'],
  ['a definition list', '<dl><dt id=menu>Menu<dd>Food</dl>', '**Menu**\n\nFood'],
  ['a heading named like navigation', '<h2 id=navigation>Navigation</h2>', '## Navigation'],
  ['a short quotation', '<blockquote>Go.</blockquote>', '> Go.'],
])('an article keeps %s', (_, body, expected) => {
  const markdown = read(article(body));
  expect(markdown).toContain(expected);
  expect(markdown.startsWith(`# The flood\n\n${paragraph(0)}`)).toBe(true);
  expect(markdown.endsWith(paragraph(4))).toBe(true);
});

test('an article split over wrappers comes out in order, without what stands between them', () => {
  const share = '<div class=share><a href=/f>Share on Facebook</a> <a href=/t>Tweet</a></div>';
  const main = `<h1>The flood</h1>${repeat(3, (i) => `<div class=part>${paragraphs(2, 2 * i)}</div>${share}`)}`;
  expect(read(site('The flood', main))).toBe(`# The flood${repeat(6, (i) => `\n\n${paragraph(i)}`)}`);
});

test('a recipe keeps its ingredients', () => {
  const items = repeat(6, (i) => `<li><label>${i + 1} eggs</label>`);
  const markdown = read(article('', `<div class=card><div class=recipe-ingredients><ul>${items}</ul></div></div>`));
  expect(markdown.match(/\d eggs/g)).toHaveLength(6);
});

test('a page inside a form, in a wrapper that has a sidebar, keeps its content', () => {
  const html = article('').replace('<body>', '<body><form><div class="has-sidebar">');
  expect(read(html)).toBe(`# The flood${repeat(5, (i) => `\n\n${paragraph(i)}`)}`);
});

test("comments that outweigh an article are not the article's content", () => {
  const comment = (i) =>
    `<li class=comment><a href=/u/${i}>reader${i}</a><p>I remember that year well, as my aunt had ${i} cows on the low field and we all went to help her.</p>`;
  const markdown = read(article('', `<div id=comments><h2>Comments</h2><ol>${repeat(20, comment)}</ol></div>`));
  expect(markdown).toContain(paragraph(4));
  expect(markdown).not.toContain('my aunt');
});

test('an article in Japanese is read like any other', () => {
  const text = (i) =>
    `第${i}週、川は夜のうちに増水し、町の人々は丘の上へ移った。荷車が先に行き、家畜が続き、最後に粉屋が来た。`;
  const markdown = read(site('洪水の夜', `<div><h1>洪水の夜</h1>${repeat(5, (i) => `<p>${text(i)}</p>`)}</div>`));
  expect(markdown).toBe(`# 洪水の夜${repeat(5, (i) => `\n\n${text(i)}`)}`);
});

const PRODUCT = site(
  'Alba grain mill',
  `<div class=product><div class=gallery><img src=/alba.jpg alt=Alba></div><div class=product-info><h1>Alba grain mill</h1>
  <div class=price>€249.00</div><button>Add to cart</button><div class=product-description>
  <p>The Alba grinds a kilogram of wheat in ten minutes between two granite stones, in a housing of oiled beech.</p>
  <ul><li>360 W motor<li>Weighs 7 kg</ul></div></div></div>`,
  '<meta property="og:type" content="product">',
);

test('a product keeps its name, picture, price and description', () => {
  const markdown = read(PRODUCT);
  for (const part of ['# Alba grain mill', 'alba.jpg', '€249.00', 'granite stones', '- Weighs 7 kg']) {
    expect(markdown).toContain(part);
  }
});

const card = (i) =>
  `<div class=product-card><img src=/${i}.jpg><h3><a href=/p/${i}>Stone mill number ${i}</a></h3><div class=price>$${i}9.00</div></div>`;
const COLLECTION = site('Mills', `<h1>Mills</h1><div class=product-grid>${repeat(24, card)}</div>`);

test('a collection keeps every card, with its picture and price', () => {
  const markdown = read(COLLECTION);
  for (const part of [/Stone mill number/g, /\.jpg/g, /9\.00/g]) expect(markdown.match(part)).toHaveLength(24);
});

const post = (i) =>
  `<div class=post><div class=post-author><a class=username href=/u/${i}>miller${i}</a><div>Posts: ${i}1</div><div>Joined 2019</div></div>
  <div class=message><p>I dressed my stones ${i} times last year, and I think that the flour is finer for it. Thanks for asking.</p></div>
  <div class=post-actions><a href=/reply/${i}>Reply</a></div></div>`;
const THREAD = site('Dressing stones', `<h1>Dressing stones</h1><div class=thread>${repeat(8, post)}</div>`);

test('a thread keeps every post and its writer', () => {
  const markdown = read(THREAD);
  for (const part of [/I dressed my stones/g, /\[miller\d\]/g]) expect(markdown.match(part)).toHaveLength(8);
});

test.each([
  ['article', article('').replace('</head>', '<meta property="og:type" content="article"></head>')],
  ['product', PRODUCT],
  ['forum', THREAD],
])('a page of the type %s is known without its address or linked data', (type, html) => {
  expect(readMetadata(pageOf(html)).pageType).toBe(type);
});

test('an address settles whether a grid is a collection or a listing', () => {
  expect(readMetadata(pageOf(COLLECTION, 'https://site.test/collections/mills')).pageType).toBe('collection');
});

test('excludeTags win over the model', () => {
  expect(read(article('<p class=x>Leave this out, please.</p>'), { excludeTags: ['.x', 'h1'] })).toBe(
    repeat(5, (i) => `\n\n${paragraph(i)}`).trim(),
  );
});

test('asking twice, or for metadata first, gives the same content', () => {
  const page = pageOf(THREAD);
  readMetadata(page);
  const [first, second] = [selectContent(page, USUAL), selectContent(page, USUAL)];
  expect(first.root).not.toBe(second.root);
  expect([toMarkdown(first), toMarkdown(second)]).toEqual([read(THREAD), read(THREAD)]);
});

test('a table of thousands of rows comes out whole', () => {
  const table = `<table><tr><th>Day<th>Level${repeat(3000, (i) => `<tr><td>${i}<td>${i % 97} cm`)}</table>`;
  expect(read(site('Levels', `<h1>Levels</h1>${table}`)).match(/ cm \|/g)).toHaveLength(3000);
});

const serialName = (i) => i.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);

test.each([
  ['a class each', 5000, (i) => `<div class=x${serialName(i)}>Line ${i}</div>`],
  ['a class each', 300, (i) => `<div class=x${serialName(i)}>Line ${i}</div>`],
  ['one class', 5000, (i) => `<div class=line>Line ${i}</div>`],
  ['two blocks and a class each', 3000, (i) => `<div class=x${serialName(i)}><div>Line ${i}</div><div>Dry</div></div>`],
])('short lines with %s come out whole, all %i of them', (_, count, line) => {
  expect(read(site('Log', `<h1>Log</h1>${repeat(count, line)}`)).match(/Line \d/g)).toHaveLength(count);
});

test('small print in a footer after the main element goes, however long it is', () => {
  const html = PRODUCT.replace('</main>', `${paragraphs(2)}</main>`).replace(
    '<footer>',
    `<footer>${paragraphs(30, 10)}`,
  );
  const markdown = read(html);
  expect(markdown).toContain('granite stones');
  expect(markdown).not.toMatch(/In week \d\d/);
});

test('an article goes on under a "read more" wrapper', () => {
  const part = (from) => repeat(3, (i) => `<div class=para>${paragraph(from + i)}</div>`);
  const main = `<article><h1>The flood</h1>${part(0)}<div class=read-all>${part(3)}</div></article>`;
  expect(read(site('The flood', main))).toBe(`# The flood${repeat(6, (i) => `\n\n${paragraph(i)}`)}`);
});

test('a product keeps its picture when many options stand between that and its name', () => {
  const options = `<div class=options>${repeat(15, (i) => `<div><a href=/v/${i}>Zoom</a></div>`)}</div>`;
  expect(read(PRODUCT.replace('alt=Alba>', `alt=Alba>${options}`))).toContain('alba.jpg');
});
