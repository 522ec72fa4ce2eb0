import { expect, test } from 'vitest';
import { listAttributes, listImages, listLinks, outerHtml, selectContent, toHtml } from '../src/index.ts';
import { markdownOf, pageOf, prose } from './support.ts';

const MAIN = { onlyMainContent: true };
const TEXT = prose(8).trim();
const MENU = '<div><a href=/1>Home</a> <a href=/2>Shop</a> <a href=/3>About</a></div>';

test.each([
  [
    'an article split over wrappers',
    `<div><p>${TEXT}</div><div class=share>Share</div><div><p>End.</div>`,
    `${TEXT}\n\nEnd.`,
  ],
  [
    'steps that are mostly a link',
    `<p>${TEXT}<ol><li><a href=/go>Go</a></ol>`,
    `${TEXT}\n\n1. [Go](https://site.test/go)`,
  ],
  ['a definition list', `<p>${TEXT}<dl><dt id=menu>Menu<dd>Food</dl>`, `${TEXT}\n\n**Menu**\n\nFood`],
  [
    'a heading named like navigation',
    `<section id=navigation><h2 id=nav>Navigation</h2></section><p>${TEXT}`,
    `## Navigation\n\n${TEXT}`,
  ],
  [
    'a menu and a consent box',
    `${MENU}<p>${TEXT}<div class=cookie-consent>We use cookies</div><footer>©</footer>`,
    TEXT,
  ],
  ['a page inside a form', `<form><nav>Home</nav><p>${TEXT}</form>`, TEXT],
  [
    'a wrapper that has a sidebar',
    '<p>Intro<div class=has-sidebar><p>Short.<div class=sidebar>More</div></div>',
    'Intro\n\nShort.',
  ],
  ['a page that is all furniture', '<nav>Only this</nav>', 'Only this'],
  ['a page that is all hidden', '<div style="display:none">Only this</div>', 'Only this'],
  ['posts given in a noscript', `<p>Forum<noscript><p>${TEXT}<p>${TEXT}</noscript>`, `Forum\n\n${TEXT}\n\n${TEXT}`],
])('the main content of %s', (_, html, expected) => {
  expect(markdownOf(html, MAIN)).toBe(expected);
});

const PAGE =
  '<nav>Menu</nav><main><p>Text<p class=x>Extra <b>bold</b></p><ol><li>a<li>b</ol></main><table><tr><td>1<td>2</table>';

test.each([
  [{ includeTags: ['.x', 'nav', 'b'] }, 'Menu\n\nExtra **bold**'],
  [{ excludeTags: ['.x', 'ol'] }, 'Text'],
  [{ includeTags: ['.x'], excludeTags: ['b'] }, 'Extra'],
  [{ includeTags: ['li'] }, '1. a\n2. b'],
  [{ includeTags: ['table > tbody > tr'] }, '|  |  |\n| --- | --- |\n| 1 | 2 |'],
  [{ excludeTags: ['body'] }, ''],
])("the caller's selectors win: %j", (options, expected) => {
  expect(markdownOf(PAGE, { ...MAIN, ...options })).toBe(expected);
});

test('includeTags that match nothing give a warning', () => {
  expect(selectContent(pageOf(PAGE), { includeTags: ['.none'] }).warnings).toEqual([expect.stringContaining('.none')]);
});

test('the page is left as it was', () => {
  const page = pageOf(PAGE);
  const before = outerHtml(page.root);
  selectContent(page, { ...MAIN, excludeTags: ['b'] });
  expect(outerHtml(page.root)).toBe(before);
});

test('ad slots and inline images go only when asked', () => {
  const html = '<div class=ad-slot>Ad</div><p class=ad-title>Bike</p><img alt=A src="data:image/png;base64,AAAA">';
  expect(markdownOf(html)).toBe('Ad\n\nBike\n\n![A](data:image/png;base64,AAAA)');
  expect(markdownOf(html, { blockAds: true, removeBase64Images: true })).toBe('Bike\n\n![A](<Base64-Image-Removed>)');
});

test('the cleaned HTML has absolute addresses and nothing that runs', () => {
  const page = pageOf(`<p onclick="x()" class=a style="color:red"><a href=" JaVa\tscript:x()">1</a><a href=../c>2</a>
<img data-src=i.png onerror=x()></p><script>x("<b>")</script><iframe srcdoc=x></iframe><svg onload=x()></svg>`);
  expect(toHtml(selectContent(page))).toBe(
    '<p class="a"><a>1</a><a href="https://site.test/a/c">2</a>\n<img src="https://site.test/a/b/i.png"></p>',
  );
  expect(toHtml(selectContent(page, { includeTags: ['script'] }))).toBe('<div><pre>x("&lt;b&gt;")</pre></div>');
});

test('links, images and attributes come from the whole page, once each', () => {
  const page = pageOf(`<nav><a href=/x data-id=7>1</a></nav><a href="https://site.test/x" id=b>2</a><a href=#top>3</a>
    <a href="javascript:x()">4</a><a href=y>5</a><img data-src=i.png><img src=i.png><img src="data:image/png;base64,A">
    <div style="background-image: url('/bg.jpg')"></div>`);
  expect(listLinks(page)).toEqual(['https://site.test/x', 'https://site.test/a/b/y']);
  expect(listImages(page)).toEqual(['https://site.test/a/b/i.png', 'https://site.test/bg.jpg']);
  expect(listAttributes(page, [{ selector: 'a', attribute: 'id' }])).toEqual([
    { selector: 'a', attribute: 'id', values: ['7', 'b'] },
  ]);
});
