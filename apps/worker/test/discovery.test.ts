import { resolveScrapeOptions } from '@sheaf/contract';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { serve, sharedWeb } from '../../../packages/web/test/support.ts';
import { robotsFor, sitemapLinks } from '../src/discovery/index.ts';
import { TASKS } from '../src/threads/tasks.ts';

const services = { web: sharedWeb(), threads: { run: (name, input) => TASKS[name](input) } };
const options = resolveScrapeOptions({ headers: { Authorization: 'secret' } });
const never = new AbortController().signal;
const status = (code) => (_request, response) => response.writeHead(code).end();
const RULES = 'User-agent: *\nDisallow: /private';

afterEach(() => vi.useRealTimers());

describe('robotsFor', () => {
  const robots = (site, signal = never) => robotsFor(services, { url: site.url(), agent: 'Sheaf', options }, signal);

  it("fetches once for all callers, without their headers, and outlives one's abort", async () => {
    const site = await serve({ '/robots.txt': RULES });
    const leaving = new AbortController();
    const [first, second] = [robots(site, leaving.signal), robots(site)];
    leaving.abort(new Error('gone'));
    await expect(first).rejects.toThrow('gone');
    expect((await second).refusal(site.url('/private'))).toBe('robots.txt forbids it (Disallow: /private)');
    await robots(site);
    expect(site.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });

  it('allows all after a 403', async () => {
    const site = await serve({ '/robots.txt': status(403) });
    expect((await robots(site)).refusal(site.url('/a'))).toBeUndefined();
  });

  it('forbids all after three 503s, but not for long, and not if it has an older copy', async () => {
    const site = await serve({ '/robots.txt': status(503) });
    const refusalAfter = async (ms) => {
      vi.setSystemTime(Date.now() + ms);
      return (await robots(site)).refusal(site.url('/a'));
    };
    expect(await refusalAfter(0)).toMatch(/^robots.txt answered 503/);
    expect(site.requests).toHaveLength(3);
    site.route('/robots.txt', RULES);
    expect(await refusalAfter(6000)).toBeUndefined();
    site.route('/robots.txt', status(429));
    expect(await refusalAfter(61_000)).toBeUndefined();
    expect(site.requests).toHaveLength(7);
  });

  it('throws the fault of a site that cannot be reached', async () => {
    const site = await serve({ '/robots.txt': (request) => request.socket.destroy() });
    await expect(robots(site)).rejects.toMatchObject({ code: 'SCRAPE_SITE_ERROR' });
  });
});

describe('sitemapLinks', () => {
  const listOf = (root, item) => (urls) =>
    `<${root}>${urls.map((url) => `<${item}><loc>${url}</loc></${item}>`).join('')}</${root}>`;
  const [urlset, index] = [listOf('urlset', 'url'), listOf('sitemapindex', 'sitemap')];
  const numbered = (prefix, length) => Array.from({ length }, (_, number) => prefix + number);
  async function listed(start, extra = {}) {
    const scope = { starts: [start], includePaths: [], excludePaths: [], deduplicateSimilarURLs: true };
    const { links, warnings } = await sitemapLinks(services, { scope, options, limit: 100, ...extra }, never);
    return { links, warnings, paths: links.flatMap(({ url, skip }) => (skip ? [] : new URL(url).pathname)) };
  }

  it('follows robots.txt and indexes, through a cycle and past a broken one, and keeps secrets at home', async () => {
    const other = await serve({ '/far.xml': '' });
    const site = await serve({
      '/robots.txt': 'Sitemap: /index.xml',
      '/index.xml': index(['/index.xml', '/gone.xml', '/one.xml', other.url('/far.xml')]),
      '/one.xml': urlset(['/docs/b', '/docs/a']),
      '/docs/sitemap.xml': urlset(['/docs/a']),
    });
    other.route('/far.xml', urlset([site.url('/docs/c')]));
    const { paths, warnings } = await listed(site.url('/docs'));
    expect(paths).toEqual(['/docs/a', '/docs/b', '/docs/c']);
    expect(warnings).toEqual([`The sitemap ${site.url('/gone.xml')} answered 404.`]);
    expect(other.requests[0].headers.authorization).toBeUndefined();
    expect(site.requests.at(-1).headers.authorization).toBe('secret');
  });

  it('counts only links in scope towards the limit, and then stops', async () => {
    const site = await serve({
      '/sitemap.xml': index(numbered('/part.xml?', 40)),
      '/part.xml': urlset([...numbered('/blog/', 3000), ...numbered('/docs/', 3000)]),
    });
    const { links, paths } = await listed(site.url('/docs'), { limit: 5 });
    expect(paths).toEqual(numbered('/docs/', 5));
    expect(links).toHaveLength(1005);
    expect(site.requests.length).toBeLessThan(10);
  });

  it('ends endless indexes, and a sitemap that hangs, with a warning', async () => {
    const site = await serve({ '/sitemap.xml': (request, response) => response.end(index([`${request.url}?x`])) });
    expect((await listed(site.url())).warnings).toEqual(['Sitemaps under more than 5 indexes were left out.']);
    site.route('/sitemap.xml', () => {});
    expect((await listed(site.url(), { timeMs: 200 })).warnings).toEqual([
      'The sitemaps were not all read within 200 ms.',
    ]);
  });
});
