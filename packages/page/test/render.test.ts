import { expect, test } from 'vitest';
import { renderReason } from '../src/index.ts';
import { pageOf, prose } from './support.ts';

const BUNDLE = '<script src=/app.js></script>';
const ANALYTICS = `<script async src="https://tags.test/gtag/js"></script>
  <script>window.dataLayer = []; function gtag() { dataLayer.push(arguments); }</script>`;
const framed = (html, sentences = 5) =>
  `<header>Shop</header><main><p>${prose(sentences)}</p>${html}</main><footer>©</footer>`;
const FILL = '<ul id=list></ul><script>document.getElementById("list").innerHTML = "<li>a"</script>';

test.each([
  ['an empty mount point', `<div id=root></div>${BUNDLE}`, /root/],
  ['a list written inline', framed(FILL), /list/],
  ['a list written under a long text', framed(FILL, 100), /list/],
  ['a list written by a script of the site', framed(`<ul></ul>${BUNDLE}`), /<ul>/],
  ['rows added to a table', framed('<table id=t><tr><th>Name</table><script>t.insertRow()</script>'), /writes/],
  ['a loading message', framed(`<p>Loading…</p>${BUNDLE}`, 40), /loading/],
  ['a shadow root', framed('<x-a>b</x-a><script>x.attachShadow({ mode: "open" })</script>'), /custom/],
  ['an empty custom element', framed(`<price-list></price-list>${BUNDLE}`), /price-list/],
  ['a frame of the same site', framed('<iframe src="https://docs.site.test/x"></iframe>'), /frame/],
  ['a script redirect', '<script>location.replace("/next")</script>', /redirect/],
  ['a meta refresh', '<meta http-equiv=refresh content="0; url=/next">', /refresh/],
  ['a plea', framed(`<noscript>Please enable JavaScript.</noscript>${BUNDLE}`), /JavaScript/],
  ['template fields', framed(`<p>{{ price }}</p>${BUNDLE}`), /template/],
])('%s needs a browser', (_, html, reason) => {
  expect(renderReason(pageOf(html))).toMatch(reason);
});

test.each([
  ['an article with analytics', framed(ANALYTICS, 30)],
  ['a short page with analytics', `<p>Hello</p>${ANALYTICS}`],
  ['an article with a bundle and an ad slot', framed(`<div id=ad-top></div>${BUNDLE}`)],
  ['a tiny page with no scripts', '<p>Hi</p><div id=root></div>'],
  ['a page with data in a script', '<p>Hi</p><script type="application/ld+json">{}</script>'],
  ['a video from another site', framed('<iframe src="https://video.test/1"></iframe>')],
  ['a page that reloads itself', framed('<meta http-equiv=refresh content=5>')],
  ['a declarative shadow root', `<x-a><template shadowrootmode=open>${prose(3)}</template></x-a>`],
])('%s does not', (_, html) => {
  expect(renderReason(pageOf(html))).toBeUndefined();
});
