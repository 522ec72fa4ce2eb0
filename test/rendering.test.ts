import { describe, expect, it } from 'vitest';
import { ARTICLE, SCRIPTED, sendHtml } from './support/pages.ts';
import { useService } from './support/service.ts';
import { startSite } from './support/site.ts';

const script = (source) => (_, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(source);
const framed = (main) => `<!doctype html><title>Mill</title>
<header><nav><a href="/">Home</a> <a href="/about">About the mill</a></nav><p>Stone-ground flour since 1902</p></header>
<main>${main}</main><footer><p>Open on weekdays from nine to five. All rights reserved.</p></footer>`;

const { sheaf, site, requestsFor } = useService({
  '/inline': SCRIPTED,
  '/bundle': '<!doctype html><div id="app"></div><script type="module" src="/bundle.js"></script>',
  '/bundle.js': script('document.querySelector("#app").innerHTML = "<h1>Mounted</h1>"'),
  '/list': framed('<h1>Flours</h1><ul id="flours"></ul><script src="/list.js"></script>'),
  '/list.js': script('flours.innerHTML = ["Rye", "Spelt"].map((name) => "<li>" + name + "</li>").join("")'),
  '/timer': framed(
    '<p id="t">Loading…</p><script>onload = () => setTimeout(() => t.textContent = "Fi" + "nal", 400)</script>',
  ),
  '/request': framed(
    '<p id="t">Loading…</p><script>fetch("/slow").then((r) => r.text()).then((x) => t.textContent = x)</script>',
  ),
  '/slow': (_, response) => setTimeout(() => response.end('Slow answer'), 1500),
  '/endless': ARTICLE.replace('</main>', '<img src="/never"><script src="/never"></script></main>'),
  '/never': () => {},
  '/shadow': framed(`<x-card><b slot="end">third</b><i slot="start">first</i></x-card><script>
    customElements.define('x-card', class extends HTMLElement { connectedCallback() {
      this.attachShadow({ mode: 'open' }).innerHTML = '<p><slot name="start"></slot> second <slot name="end"></slot></p>';
    } })</script>`),
  '/frame': framed('<p>Before</p><iframe src="/inner"></iframe><p>After</p>'),
  '/inner': '<p>Inside</p>',
  '/analytics': ARTICLE.replace(
    '</head>',
    '<script async src="/analytics.js"></script><script>dataLayer = []</script></head>',
  ),
  '/late': '<p id="t">Early</p><script>setTimeout(() => t.textContent = "Late", 3500)</script>',
  '/notes.txt': (_, response) =>
    response.writeHead(200, { 'content-type': 'text/plain', 'content-disposition': 'attachment' }).end('Plain words'),
});

describe('with default options', () => {
  it.each([
    ['/inline', /^# Written by a script$/],
    ['/bundle', /^# Mounted$/],
    ['/list', /- Rye\n- Spelt/],
    ['/timer', /Final/],
    ['/request', /Slow answer/],
    ['/shadow', /first\W+second\W+third/],
    ['/frame', /Before\s+Inside\s+After/],
  ])('%s goes to the browser', async (path, content) => {
    const { markdown, metadata } = await sheaf.scrape(site.url(path));
    expect(markdown).toMatch(content);
    expect(markdown).not.toContain('Loading');
    expect(metadata).toMatchObject({ renderedWith: 'browser', renderReason: expect.stringMatching(/\w/) });
  });

  it('a static article with analytics does not', async () => {
    const { metadata } = await sheaf.scrape(site.url('/analytics'));
    expect([metadata.renderedWith, metadata.renderReason, requestsFor('/analytics.js')]).toEqual([
      'http',
      undefined,
      [],
    ]);
  });
});

describe.each(['auto', 'always'])('with render %s', (render) => {
  it('a sub-resource that never ends does not hold the text back', async () => {
    const { markdown } = await sheaf.scrape(site.url('/endless'), { render, timeout: 300_000 });
    expect(markdown).toContain('A flail is two sticks');
  });

  it("a caller's cookie follows a redirect on the same site, and never to another", async () => {
    const other = await startSite({ '/end': '<p>Elsewhere</p>' }, { host: '127.0.0.3' });
    site.route('/start', (_, response) => sendHtml(response, '', 302, { location: `/middle-${render}` }));
    site.route(`/middle-${render}`, (_, response) => sendHtml(response, '', 302, { location: other.url('/end') }));
    expect((await sheaf.scrape(site.url('/start'), { render, headers: { Cookie: 'id=1' } })).markdown).toBe(
      'Elsewhere',
    );
    expect(requestsFor(`/middle-${render}`)[0].headers.cookie).toBe('id=1');
    expect(other.requests.filter(({ headers }) => headers.cookie)).toEqual([]);
    await other.close();
  });
});

it('obeys render: "never"', async () => {
  const { markdown, metadata } = await sheaf.scrape(site.url('/inline'), { render: 'never' });
  expect([markdown.includes('Written by a script'), metadata.renderedWith]).toEqual([false, 'http']);
});

it('waits for waitFor', async () => {
  expect((await sheaf.scrape(site.url('/late'), { waitFor: 4000 })).markdown).toBe('Late');
});

it('reads a file that the browser would download', async () => {
  expect((await sheaf.scrape(site.url('/notes.txt'), { render: 'always' })).markdown).toBe('Plain words');
});

it('caches the rendered page', async () => {
  await sheaf.scrape(site.url('/inline'));
  const { markdown, metadata } = await sheaf.scrape(site.url('/inline'), { maxAge: 60_000 });
  expect([markdown, metadata.cacheState, metadata.renderedWith]).toEqual(['# Written by a script', 'hit', 'browser']);
});
