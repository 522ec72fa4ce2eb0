import Firecrawl from '@mendable/firecrawl-js';
import FirecrawlV1 from 'firecrawl-js-v1';
import { expect, it, onTestFinished } from 'vitest';
import { useService } from './support/service.ts';
import { startSite } from './support/site.ts';

const { sheaf, site } = useService({
  '/': `<title>Home</title><meta name="description" content="A shop."><a href="/about?from=home#team">About <b>us</b></a>
    <a href="/p/7"><img src="/7.png" alt="Prices"></a><a href="/logo.png">Logo</a><a href="https://other.test/">Out</a>`,
  '/docs': '<a href="/about">About</a>',
  '/sitemap.xml': `<urlset>${['/about', '/docs/start', '/docs/pricing', '/docs/price-plans'].map((path) => `<url><loc>${path}</loc></url>`).join('')}</urlset>`,
  '/hang': () => {},
});

const client = () => new Firecrawl({ apiUrl: sheaf.url, apiKey: 'fc-any' });
const pathsOf = (links) => links.map((link) => (link.url ?? link).replace(/^http:\/\/[^/]+/, ''));
const DOCS = ['/docs/start', '/docs/pricing', '/docs/price-plans'];

async function mapOwnSite(routes) {
  const own = await startSite(routes);
  onTestFinished(() => own.close());
  return { ...(await sheaf.post('/v2/map', { url: own.url() })).body, requests: own.requests };
}

it("joins the start page's links, with their titles, to the sitemap's", async () => {
  expect((await client().map(site.url())).links).toEqual([
    { url: site.url(), title: 'Home', description: 'A shop.' },
    { url: site.url('/about'), title: 'About us' },
    { url: site.url('/p/7'), title: 'Prices' },
    ...DOCS.map((path) => ({ url: site.url(path) })),
  ]);
});

it.each([
  ['/', { sitemap: 'only' }, ['/about', ...DOCS]],
  ['/', { sitemap: 'skip', ignoreQueryParameters: false }, ['/', '/about?from=home', '/p/7']],
  ['/', { limit: 2, location: { country: 'DE' } }, ['/', '/about']],
  ['/', { search: 'Pricing', limit: 3 }, ['/docs/pricing', '/docs/price-plans', '/p/7']],
  ['/', { search: 'price plans', limit: 1 }, ['/docs/price-plans']],
  ['/docs', {}, ['/docs', ...DOCS]],
])('maps %s with %j', async (path, options, paths) => {
  expect(pathsOf((await client().map(site.url(path), options)).links)).toEqual(paths);
});

it('gives the 1.x client plain addresses', async () => {
  const v1 = new FirecrawlV1({ apiUrl: sheaf.url, apiKey: 'fc-any' });
  const links = ['/about', ...DOCS].map((path) => site.url(path));
  expect(await v1.mapUrl(site.url(), { sitemapOnly: true })).toMatchObject({ success: true, links });
  const { body } = await sheaf.post('/v1/map', { url: site.url('/docs'), ignoreSitemap: true, filterByPath: false });
  expect(pathsOf(body.links)).toEqual(['/docs', '/about']);
});

it('follows links where there is no sitemap, within robots.txt and a bound', async () => {
  const { links, warning, requests } = await mapOwnSite({
    '/robots.txt': 'User-agent: *\nDisallow: /private',
    '/': '<a href="/private">Private</a><a href="/day/0">Calendar</a>',
    ...Object.fromEntries(Array.from({ length: 80 }, (_, day) => [`/day/${day}`, `<a href="${day + 1}">Next</a>`])),
  });
  expect(pathsOf(links).slice(0, 4)).toEqual(['/', '/private', '/day/0', '/day/1']);
  expect(links.length).toBeLessThan(55);
  expect(warning).toMatch(/robots.txt forbids.*Crawl the site/);
  expect(requests.map(({ url }) => url)).not.toContain('/private');
});

it('renders a start page whose links are made by a script', async () => {
  const { links } = await mapOwnSite({
    '/': '<div id="root"></div><script src="/app.js"></script>',
    '/app.js': (_request, response) =>
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(`root.innerHTML = '<a href="/made">Made</a>'`),
  });
  expect(pathsOf(links)).toEqual(['/', '/made']);
});

it('maps the site that the start redirects to', async () => {
  const { links } = await mapOwnSite({
    '/': (_request, response) => response.writeHead(301, { location: site.url() }).end(),
  });
  expect(links.map(({ url }) => url)).toContain(site.url('/docs/start'));
});

it("reports a site's own fault when nothing was found", async () => {
  expect(await mapOwnSite({ '/': (request) => request.socket.destroy() })).toMatchObject({ code: 'SCRAPE_SITE_ERROR' });
});

it.each([
  ['/v2/map', { timeout: 300 }, 408, 'MAP_TIMEOUT'],
  ['/v2/map', { limit: 0 }, 400, 'BAD_REQUEST'],
  ['/v2/map', { threatProtection: { mode: 'normal' } }, 400, 'NOT_SUPPORTED'],
  ['/v1/map', { ignoreSitemap: true, sitemapOnly: true }, 400, 'BAD_REQUEST'],
])('answers %s %j with %i', async (route, options, status, code) => {
  expect(await sheaf.post(route, { url: site.url('/hang'), ...options })).toMatchObject({ status, body: { code } });
});

it('names the setting that search needs', async () => {
  expect(await sheaf.post('/v2/search', { query: 'tea' })).toMatchObject({
    status: 400,
    body: { code: 'SEARCH_NOT_CONFIGURED', error: expect.stringContaining('SHEAF_SEARXNG_URL') },
  });
});
