import { expect, test } from 'vitest';
import { renderReason } from '../src/index.ts';
import { pageOf, prose } from './support.ts';

const BUNDLE = '<script src=/app.js></script>';
const ANALYTICS = `<script async src="https://tags.test/gtag/js"></script>
  <script>window.dataLayer = []; function gtag() { dataLayer.push(arguments); }</script>`;
const framed = (html, sentences = 5) =>
  `<header>Shop</header><main><p>${prose(sentences)}</p>${html}</main><footer>©</footer>`;
const DECORATION = '<div class=rule></div>'.repeat(12);
const FILL = '<ul id=list></ul><script>document.getElementById("list").innerHTML = "<li>a"</script>';

test.each([
  ['an empty mount point', `<div id=root></div>${BUNDLE}`, /root/],
  ['a list written inline', framed(FILL), /list/],
  ['a list written under a long text', framed(FILL, 100), /list/],
  ['a list written by a script of the site', framed(`<ul></ul>${BUNDLE}`), /<ul>/],
  ['a list written on a decorated page', framed(DECORATION + FILL, 100), /list/],
  [
    'a box that a script of the site fills under a long introduction',
    framed(`<div id=flours></div>${BUNDLE}`, 40),
    /flours/,
  ],
  ['a loading message under a long text', framed(`<p>Loading…</p>${BUNDLE}`, 100), /loading/],
  ['a shell served without its scripts', '<div class=dots></div><section id=main></section>', /shell/],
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
  ['an article among decoration', framed(`${DECORATION}<div id=w></div><script>$("#w").html(1)</script>`, 40)],
  ['a player of the same site beside a text', framed('<iframe src=/embed/video/1></iframe>', 40)],
  ['a sign-in frame', framed('<iframe src=/connect?sign-in></iframe>')],
  ['a forum with its posts in noscript', `<div id=app></div><noscript><p>${prose(20)}</p></noscript>${BUNDLE}`],
  ['a streamed page', `<main><p>Loading…</p></main><div hidden id=S:0>${prose(40)}</div>${BUNDLE}`],
  ['a page that reloads itself', framed('<meta http-equiv=refresh content=5>')],
  ['a declarative shadow root', `<x-a><template shadowrootmode=open>${prose(3)}</template></x-a>`],
])('%s does not', (_, html) => {
  expect(renderReason(pageOf(html))).toBeUndefined();
});
