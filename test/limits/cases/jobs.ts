import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { accepted, check, cuts, job, letters, PAGE, succeeded, TITLE, times } from '../calls.ts';

const crawl = (context, options = {}) =>
  job(context, '/v2/crawl', { url: context.site.url('/'), sitemap: 'skip', ...options });
const crawlOption = (make, more = {}) => ({ send: (context, size) => crawl(context, make(size)), ...more });
const serve = (site, path, body) => site.route(path, (_request, response) => response.end(body));
const urlset = (site, paths) =>
  `<urlset>${paths.map((path) => `<url><loc>${site.url(path)}</loc></url>`).join('')}</urlset>`;
const index = (site, paths) =>
  `<sitemapindex>${paths.map((path) => `<sitemap><loc>${site.url(path)}</loc></sitemap>`).join('')}</sitemapindex>`;
const map = ({ api, site }, options = {}) =>
  api.post('/v2/map', { url: site.url('/'), sitemap: 'only', limit: 100_000, timeout: 600_000, ...options });
const warns = (message) => cuts(({ warning = '' }) => message.test(warning));
const search = (make) => ({ send: ({ api }, size) => api.post('/v2/search', { query: 'lamp', ...make(size) }) });
const pages = (site, count) => times(count, (at) => site.url(`/?${at}`));

/** `count` sitemaps, each of which names the next. */
function chain(site, count, delayMs = 0) {
  site.route('/sitemap.xml', async ({ url }, response) => {
    const at = Number(url.split('?')[1] ?? 1);
    await sleep(delayMs);
    response.end(at < count ? index(site, [`/sitemap.xml?${at + 1}`]) : urlset(site, ['/lamp']));
  });
}

export const JOBS = {
  urlPatterns: crawlOption((size) => ({ excludePaths: times(size, (at) => `^/a${at}`) })),
  jobConcurrency: crawlOption((size) => ({ maxConcurrency: size }), {
    inPart: 'The value is accepted; the site has one page.',
  }),
  jobPages: crawlOption((size) => ({ limit: size }), {
    inPart: 'The value is accepted; the site has one page, and none is appended.',
  }),
  delaySeconds: {
    inPart: 'The value is accepted, not waited out.',
    send: (context, size) => accepted(context, '/v2/crawl', { url: context.site.url('/'), delay: size }),
  },
  batchUrls: {
    inPart: 'The batch is accepted, then cancelled.',
    factor: 2.5,
    send: (context, size) => accepted(context, '/v2/batch/scrape', { urls: pages(context.site, size) }),
  },
  extractUrls: {
    send: (context, size) => job(context, '/v2/extract', { urls: pages(context.site, size), schema: TITLE }),
  },
  extractPages: {
    send: (context, size) => {
      const { site } = context;
      serve(
        site,
        '/sitemap.xml',
        urlset(
          site,
          times(1000, (at) => `/lamp${at}`),
        ),
      );
      for (let at = 0; at < 1000; at++) site.route(`/lamp${at}`, PAGE);
      return job(context, '/v2/extract', { urls: [site.url('/*')], schema: TITLE, limit: size });
    },
  },
  skippedUrls: {
    factor: 10,
    send: async (context, size) => {
      context.site.route('/', PAGE + times(size, (at) => `<a href="/no/${at}">a</a>`).join(''));
      const { id } = await crawl(context, { excludePaths: ['^/no/'] });
      let listed = 0;
      for (let next = `/v2/crawl/${id}/errors`; next; ) {
        const { body } = await context.api.get(next);
        listed += body.skipped.length;
        next = body.next;
      }
      return { listed };
    },
    works: (answer, size) => check(answer.listed === size, answer),
    past: (answer, _size, limit) => check(answer.listed === limit, answer),
  },
  robotsBytes: {
    factor: 50,
    send: (context, size) => {
      const [head, rule] = ['User-agent: *\n#', '\nDisallow: /lamp\n'];
      serve(context.site, '/robots.txt', head + letters(size - head.length - rule.length) + rule);
      context.site.route('/', `${PAGE}<a href="/lamp">Lamp</a>`);
      context.site.route('/lamp', '<p>Another lamp.</p>');
      return crawl(context);
    },
    ...cuts(({ completed }) => completed === 2),
  },
  crawlDelaySeconds: {
    waits: true,
    share: 0.9,
    send: async (context, size) => {
      serve(context.site, '/robots.txt', `User-agent: *\nCrawl-delay: ${size}\n`);
      context.site.route('/', `${PAGE}<a href="/lamp">Lamp</a>`);
      const start = Date.now();
      succeeded(await crawl(context));
      return { seconds: (Date.now() - start) / 1000 };
    },
    works: (answer, size) => check(answer.seconds >= size, answer),
    past: (answer, _size, limit) => check(answer.seconds >= limit && answer.seconds < 2 * limit, answer),
  },
  sitemapBytes: {
    factor: 5,
    send: (context, size) => {
      const entry = `<url><loc>${context.site.url(`/${letters(1000)}`)}</loc></url>`;
      serve(context.site, '/sitemap.xml', gzipSync(`<urlset>${entry.repeat((size - 20) / entry.length)}</urlset>`));
      return map(context);
    },
    ...warns(/50 MB/),
  },
  sitemaps: {
    factor: 50,
    isSlow: true,
    send: (context, size) => {
      serve(
        context.site,
        '/sitemap.xml',
        index(
          context.site,
          times(size - 1, (at) => `/part.xml?${at}`),
        ),
      );
      serve(context.site, '/part.xml', urlset(context.site, ['/lamp']));
      return map(context);
    },
    ...warns(/after the first 1000/),
  },
  sitemapDepth: {
    send: (context, size) => {
      chain(context.site, size + 1);
      return map(context);
    },
    ...warns(/more than 5 indexes/),
  },
  sitemapMs: {
    waits: true,
    share: 0.8,
    factor: 1.5,
    send: (context, size) => {
      chain(context.site, 6, size / 6);
      return map(context);
    },
    ...warns(/not all read/),
  },
  mapLinks: {
    send: (context, size) => {
      serve(
        context.site,
        '/sitemap.xml',
        urlset(
          context.site,
          times(110_000, (at) => `/lamp/${at}`),
        ),
      );
      return map(context, { limit: size, search: 'lamp' });
    },
    works: (answer, size) => check(answer.body.links?.length === size, answer),
  },
  searchLength: search((size) => ({ query: letters(size) })),
  searchResults: search((size) => ({ limit: size })),
  searchDomains: search((size) => ({ excludeDomains: times(size, (at) => `shop${at}.test`) })),
};
