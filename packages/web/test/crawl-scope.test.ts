import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkScope, classifyLinks, isOnSite, linkKey } from '../src/crawl/scope.ts';

const scopeOf = (options = {}) => ({
  starts: ['https://shop.test/'],
  includePaths: [],
  excludePaths: [],
  regexOnFullURL: false,
  crawlEntireDomain: false,
  allowSubdomains: false,
  allowExternalLinks: false,
  ignoreQueryParameters: false,
  deduplicateSimilarURLs: true,
  ...options,
});
const at = (path) => new URL(path, 'https://shop.test').href;
const docs = { starts: [at('/docs')] };

describe('classifyLinks', () => {
  it.each([
    [{}, 'http://www.shop.test/a'],
    [{}, '/a.pdf'],
    [{}, '/a.docx'],
    [docs, '/docs'],
    [docs, '/docs/a'],
    [{ starts: [at('/docs/intro.html')] }, '/docs/b'],
    [{ starts: [at('/caf%c3%a9')] }, '/café/menu'],
    [{ starts: [at('/docs'), 'https://moved.test/manual/'] }, 'https://moved.test/manual/a'],
    [{ ...docs, crawlEntireDomain: true }, '/blog'],
    [{ allowSubdomains: true }, 'https://blog.shop.test/a'],
    [{ ...docs, allowExternalLinks: true }, 'https://other.test/a'],
    [{ includePaths: ['^/blog/\\d+$'] }, '/blog/12?a=1'],
    [{ includePaths: ['/blog/*'] }, '/blog/a/b'],
    [{ includePaths: ['/blog/*/comments'] }, '/blog/a/comments'],
    [{ includePaths: ['/blog/**'] }, '/blog/a'],
    [{ includePaths: ['^/café'] }, '/café/menu'],
    [{ excludePaths: ['/blog/*'] }, '/blogger'],
    [{ excludePaths: ['*.pdf'] }, '/a.pdf-guide'],
    [{ includePaths: ['page=\\d'], regexOnFullURL: true }, '/a?page=1'],
    [{ maxDiscoveryDepth: 1, maxDepth: 2 }, '/a/b/'],
  ])('with %j follows %s', (options, path) => {
    expect(classifyLinks(scopeOf(options), [at(path)], 1)).toEqual([
      { url: at(path), key: expect.any(String), host: new URL(at(path)).host },
    ]);
  });

  it.each([
    [{}, 'https://other.test/', 'allowExternalLinks'],
    [{}, 'https://shop.test:8443/', 'allowExternalLinks'],
    [{ allowSubdomains: true }, 'https://myshop.test/', 'allowExternalLinks'],
    [{ starts: ['https://a.github.io/'], allowSubdomains: true }, 'https://b.github.io/', 'allowExternalLinks'],
    [{}, 'https://blog.shop.test/', 'allowSubdomains'],
    [docs, '/docs-old', 'crawlEntireDomain'],
    [{ starts: [at('/docs/v1.2')] }, '/docs/v1.3', 'crawlEntireDomain'],
    [{ includePaths: ['blog'], excludePaths: ['draft'] }, '/blog/draft', 'excludePaths'],
    [{ excludePaths: ['*.pdf'] }, '/a/b.pdf', 'excludePaths'],
    [{ includePaths: ['page'] }, '/a?page=1', 'includePaths'],
    [{ includePaths: ['^/(a+)+$'] }, `/${'a'.repeat(5000)}!`, 'includePaths'],
    [{ maxDiscoveryDepth: 0 }, '/a', 'maxDiscoveryDepth'],
    [{ maxDepth: 1 }, '/a/b', 'maxDepth'],
    [{}, '/logo.PNG?v=2', 'file'],
    [{}, `/${'a'.repeat(9000)}`, 'longer'],
  ])('with %j skips case %#', (options, path, reason) => {
    expect(classifyLinks(scopeOf(options), [at(path)], 1)[0].skip).toContain(reason);
  });

  it('gives one link for each page, in order, and keeps routes', () => {
    const urls = [
      '/b#top',
      'mailto:a@shop.test',
      '/a/',
      '/b/index.html',
      'http://www.shop.test/%61',
      '/#/cart',
      '/#!/x',
    ];
    const links = classifyLinks(scopeOf(), [...urls.map(at), 'http://'], 1);
    expect(links.map(({ url }) => url)).toEqual(['/b', '/a/', '/#/cart', '/#!/x'].map(at));
  });

  it('prefers the spelling that may be followed', () => {
    const links = classifyLinks(scopeOf({ includePaths: ['^/a/'] }), [at('/a'), at('/a/')], 1);
    expect(links.map(({ url, skip }) => [url, skip])).toEqual([[at('/a/'), undefined]]);
  });

  it('changes nothing when it is given its own links', () => {
    const urls = fc.array(fc.webUrl({ withQueryParameters: true, withFragments: true }));
    fc.assert(
      fc.property(urls, (given) => {
        const links = classifyLinks(scopeOf(), given, 1);
        expect(
          classifyLinks(
            scopeOf(),
            links.map(({ url }) => url),
            1,
          ),
        ).toEqual(links);
        for (const { url, key } of links) expect(linkKey(scopeOf(), url)).toBe(key);
      }),
    );
  });
});

it('folds only what the options say', () => {
  const same = (options, a, b) => linkKey(scopeOf(options), at(a)) === linkKey(scopeOf(options), at(b));
  expect(same({}, '/a?p=1', '/a?p=2')).toBe(false);
  expect(same({ ignoreQueryParameters: true }, '/a?p=1', '/a?p=2')).toBe(true);
  expect(same({ deduplicateSimilarURLs: false }, '/a', '/a/')).toBe(false);
  expect(same({}, '/a%2Fb', '/a/b')).toBe(false);
});

it('counts a subdomain as the site only when subdomains are allowed', () => {
  expect(isOnSite(scopeOf({ allowExternalLinks: true }), 'https://blog.shop.test/')).toBe(false);
  expect(isOnSite(scopeOf({ allowSubdomains: true }), 'https://blog.shop.test/')).toBe(true);
});

it.each([
  ['^/(?!admin)', /excludePaths\[1\].*admin.*Look-around/],
  ['(?<=a)b', /Look-around/],
  ['(a)\\1', /Back-references/],
  ['/blog/[', /regular expression/],
  ['(a{1000}){1000}', /not a valid pattern/],
])('refuses the pattern %s', (pattern, message) => {
  expect(() => checkScope(scopeOf({ excludePaths: ['*.pdf', pattern] }))).toThrow(message);
});
