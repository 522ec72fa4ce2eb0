import { afterAll, describe, expect, it } from 'vitest';
import { linksTo, runJob } from './support/bulk.ts';
import { SCRIPTED, sendHtml } from './support/pages.ts';
import { useService } from './support/service.ts';
import { startSite } from './support/site.ts';

const { sheaf } = useService({});
const sites = [];
afterAll(() => Promise.all(sites.map((site) => site.close())));
const siteOf = async (routes, options = {}) => sites[sites.push(await startSite(routes, options)) - 1];
const crawl = (url, options = {}, route = '/v2/crawl') => runJob(sheaf, route, { url, ...options });
const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();
const text =
  (body, status = 200) =>
  (_, response) =>
    response.writeHead(status, { 'content-type': 'text/plain' }).end(body);
const sitemap = (urls) => text(`<urlset>${urls.map((url) => `<url><loc>${url}</loc></url>`).join('')}</urlset>`);
const reasonFor = (job, url) => job.skipped.find((entry) => entry.url === url)?.reason;

describe('scope', () => {
  const DOCS = {
    '/docs/': linksTo(
      'a',
      'a#part',
      'a/',
      'b?x=1',
      'b?x=2',
      '/blog',
      'photo.png',
      'mailto:a@example.com',
      'http://other.invalid/',
    ),
    '/docs/a': linksTo('/docs/a/deep', '/docs/'),
    '/docs/a/': linksTo(),
    '/docs/a/deep': linksTo(),
    '/docs/b': linksTo(),
    '/blog': linksTo(),
  };

  it.each([
    [{}, ['/docs/', '/docs/a', '/docs/a/deep', '/docs/b?x=1', '/docs/b?x=2']],
    [{ maxDiscoveryDepth: 0 }, ['/docs/']],
    [{ maxDiscoveryDepth: 1, excludePaths: ['/b$'] }, ['/docs/', '/docs/a']],
    [{ crawlEntireDomain: true, includePaths: ['^/blog'] }, ['/blog']],
    [{ regexOnFullURL: true, includePaths: ['x=2$'] }, ['/docs/b?x=2']],
    [{ deduplicateSimilarURLs: false, includePaths: ['/a/?$'] }, ['/docs/a', '/docs/a/']],
  ])('%j', async (options, paths) => {
    const job = await crawl((await siteOf(DOCS)).url('/docs/'), options);
    expect(job).toMatchObject({ status: 'completed', paths, completed: paths.length, total: paths.length, errors: [] });
  });

  it('says why each address was skipped', async () => {
    const site = await siteOf(DOCS);
    const job = await crawl(site.url('/docs/'), { ignoreQueryParameters: true });
    expect(job.paths.filter((path) => path.startsWith('/docs/b'))).toHaveLength(1);
    expect(reasonFor(job, site.url('/blog'))).toContain('crawlEntireDomain');
    expect(reasonFor(job, 'http://other.invalid/')).toContain('allowExternalLinks');
    expect(reasonFor(job, site.url('/docs/photo.png'))).toBeDefined();
  });

  it("takes v1's names", async () => {
    const job = await crawl((await siteOf(DOCS)).url('/docs/'), { allowBackwardLinks: true, maxDepth: 1 }, '/v1/crawl');
    expect(job.paths).toEqual(['/blog', '/docs/']);
  });

  it("reads linked pages of other sites, without the caller's cookie and without going on", async () => {
    const other = await siteOf({ '/x': linksTo('/y'), '/y': linksTo() }, { host: '127.0.0.4' });
    const site = await siteOf({ '/': linksTo(other.url('/x'), '/own'), '/own': linksTo() });
    const job = await crawl(site.url('/'), { allowExternalLinks: true, scrapeOptions: { headers: { Cookie: 'me' } } });
    expect(job.paths).toEqual(['/', '/own', '/x']);
    expect(site.requests.find(({ url }) => url === '/own').headers.cookie).toBe('me');
    expect(other.requests.filter(({ headers }) => headers.cookie)).toEqual([]);
  });

  it('moves with a start that redirects to another host', async () => {
    const moved = await siteOf(
      { '/en/': linksTo('one'), '/en/one': linksTo('two'), '/en/two': linksTo() },
      { host: '127.0.0.5' },
    );
    const site = await siteOf({ '/': redirect(moved.url('/en/')) });
    expect((await crawl(site.url('/'))).paths).toEqual(['/en/', '/en/one', '/en/two']);
  });

  it('follows links that a script writes, and gives the formats asked for', async () => {
    const site = await siteOf({
      '/': SCRIPTED.replace('</h1>', '</h1><a href=/next>Next</a>'),
      '/next': '<h1>Next</h1>',
    });
    const { data } = await crawl(site.url('/'), {
      scrapeOptions: { formats: ['toc', { type: 'json', selectors: { title: 'h1' } }] },
    });
    expect(data.map(({ json, toc }) => [json.title, toc.length])).toEqual([
      ['Written by a script', 1],
      ['Next', 1],
    ]);
  });

  it('follows the routes of a single-page app', async () => {
    const app = `<div id="root"></div><script>root.innerHTML = '<h1>At ' + (location.hash || 'home') + '</h1><a href="#/two">Two</a>'</script>`;
    const { data } = await crawl((await siteOf({ '/': app })).url('/'));
    expect(data.map(({ markdown }) => markdown.split('\n')[0].replace('\\', ''))).toEqual(['# At home', '# At #/two']);
  });

  it('refuses a bad pattern at once', async () => {
    const { status, body } = await sheaf.post('/v2/crawl', {
      url: 'http://unlisted.invalid/',
      includePaths: ['(open'],
    });
    expect([status, body.error]).toEqual([400, expect.stringContaining('(open')]);
  });
});

describe('the limit', () => {
  it('counts only matching pages, though filtered links come first', async () => {
    const filtered = Array.from({ length: 50 }, (_, n) => `/tag/${n}`);
    const site = await siteOf({
      '/': linksTo(...filtered, '/post/1', '/post/2', '/post/3'),
      '/post/1': 'a',
      '/post/2': 'b',
      '/post/3': 'c',
    });
    const job = await crawl(site.url('/'), { includePaths: ['^/post/'], limit: 2 });
    expect(job).toMatchObject({ paths: ['/post/1', '/post/2'], total: 2 });
    expect(reasonFor(job, site.url('/'))).toContain('includePaths');
    expect(reasonFor(job, site.url('/post/3'))).toBe('past the limit');
  });

  it('holds against a sitemap of thousands', async () => {
    const site = await siteOf({ '/': linksTo(), '/p': linksTo() });
    site.route('/sitemap.xml', sitemap(Array.from({ length: 5000 }, (_, n) => site.url(`/p?n=${n}`))));
    expect((await crawl(site.url('/'), { limit: 5 })).data).toHaveLength(5);
    expect(site.requests.filter(({ url }) => url.startsWith('/p'))).toHaveLength(4);
  });

  it('ends a site of failing, redirecting and duplicate links and an endless calendar, with counts that add up', async () => {
    const site = await siteOf({
      '/': linksTo('/broken', '/old', '/older', '/new', '/away', '/missing', '/loop', '/calendar?day=0'),
      '/broken': (_, response) => response.socket.end('nonsense\r\n\r\n'),
      '/old': redirect('/new'),
      '/older': redirect('/old'),
      '/new': linksTo('/', '/old'),
      '/away': redirect('http://unlisted.invalid/'),
      '/loop': redirect('/loop'),
      '/calendar': (request, response) => sendHtml(response, linksTo(`?day=${Number(request.url.split('=')[1]) + 1}`)),
    });
    const job = await crawl(site.url('/'), { limit: 40 });
    expect(job).toMatchObject({ status: 'completed', completed: 40, total: 40 });
    expect(new Set(job.paths).size).toBe(40);
    expect(job.data.find(({ metadata }) => metadata.url.endsWith('/missing')).metadata.statusCode).toBe(404);
    expect(job.errors.map(({ code }) => code).sort()).toEqual([
      'EGRESS_DENIED',
      'SCRAPE_REDIRECT_LOOP',
      'SCRAPE_SITE_ERROR',
    ]);
    expect(reasonFor(job, site.url('/older'))).toContain('has already');
  });
});

describe('robots.txt and sitemaps', () => {
  it.each([
    ['include', ['/', '/linked', '/listed']],
    ['skip', ['/', '/linked']],
    ['only', ['/', '/listed']],
  ])('sitemap: %s', async (mode, paths) => {
    const site = await siteOf({ '/': linksTo('/linked'), '/linked': 'a', '/listed': 'b' });
    site.route('/robots.txt', text(`Sitemap: ${site.url('/map.xml')}`));
    site.route('/map.xml', sitemap([site.url('/listed'), site.url('/')]));
    expect((await crawl(site.url('/'), { sitemap: mode })).paths).toEqual(paths);
  });

  it('does not fetch what is disallowed, unless told to', async () => {
    const site = await siteOf({
      '/': linksTo('/private'),
      '/private': 'a',
      '/robots.txt': text('User-agent: *\nDisallow: /private'),
    });
    expect(await crawl(site.url('/'))).toMatchObject({ paths: ['/'], robotsBlocked: [site.url('/private')] });
    await crawl(site.url('/'));
    expect(site.requests.filter(({ url }) => url === '/robots.txt')).toHaveLength(1);
    expect(site.requests.map(({ url }) => url)).not.toContain('/private');
    expect((await crawl(site.url('/'), { ignoreRobotsTxt: true })).paths).toEqual(['/', '/private']);
  });

  it('fetches no page of a site whose robots.txt answers 5xx, and says so', async () => {
    const site = await siteOf({ '/': linksTo(), '/robots.txt': text('Down', 500) });
    const job = await crawl(site.url('/'));
    expect([job.status, job.paths, reasonFor(job, site.url('/'))]).toEqual([
      'completed',
      [],
      expect.stringContaining('500'),
    ]);
  });

  it.each([
    ['Crawl-delay', 'User-agent: *\nCrawl-delay: 0.3', {}],
    ['delay', '', { delay: 0.3 }],
  ])('keeps to %s', async (_, robots, options) => {
    const moments = [];
    const page = (_, response) => moments.push(Date.now()) && sendHtml(response, linksTo('/a', '/b', '/c'));
    const site = await siteOf({ '/': page, '/a': page, '/b': page, '/c': page, '/robots.txt': text(robots) });
    await crawl(site.url('/'), options);
    expect(moments.slice(1).map((moment, at) => moment - moments[at] >= 295)).toEqual([true, true, true]);
  });
});
