import { gzipSync } from 'node:zlib';
import { LIMITS } from '@sheaf/contract';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseRobots, rulesFor } from '../src/crawl/robots.ts';
import { parseSitemap } from '../src/crawl/sitemap.ts';

const rules = (text, agent = 'Sheaf') => rulesFor(parseRobots(Buffer.from(text)), agent);
const allows = (text, path, agent = undefined) => !rules(text, agent).refusal(`https://shop.test${path}`);

describe('robots.txt', () => {
  it.each([
    ['Disallow:', '/a', true],
    ['Disallow: /a # note', '/ab', false],
    ['Disallow: /a', '/A', true],
    ['Disallow: /\nAllow: /a', '/a/b', true],
    ['Allow: /a\nDisallow: /a/b', '/a/b', false],
    ['Disallow: /a\nAllow: /a', '/a', true],
    ['Disallow: /*.pdf$', '/a/b.pdf', false],
    ['Disallow: /*.pdf$', '/a/b.pdf?x', true],
    ['Disallow: /*?', '/a?b', false],
    ['Disallow: /café', '/caf%c3%a9', false],
    ['Disallow: /%62az', '/baz', false],
    ['Disallow: /a-%2A.html', '/a-*.html', false],
    ['Disallow: /', '/robots.txt', true],
    ['Sitemap: /s.xml\n\nDisallow: /a', '/a', false],
    ['Crawl-delay: 1\n\nUser-agent: other\nDisallow: /', '/a', true],
  ])('%j, for %s: %s', (body, path, allowed) => {
    expect(allows(`User-agent: *\n${body}`, path)).toBe(allowed);
  });

  it("joins the agent's own groups, and then ignores the one for everyone", () => {
    const text =
      'User-agent: *\nDisallow: /\nUser-agent: x\nUSER-AGENT: sheaf/2\nDisallow: /a\nuser-agent: Sheaf\nDisallow: /b';
    expect(['/a', '/b', '/c'].map((path) => allows(text, path))).toEqual([false, false, true]);
    expect(allows(text, '/c', 'SheafBot')).toBe(false);
  });

  it.each(['utf8', 'utf16le'] as const)('reads %s with a byte order mark and old line ends', (encoding) => {
    const file = parseRobots(Buffer.from('\ufeffUser-agent: *\rDisallow: /a\r\n', encoding));
    expect(rulesFor(file, 'Sheaf').refusal('https://shop.test/a')).toContain('Disallow: /a)');
  });

  it('caps the delay, and reads whole lines up to the limit', () => {
    const delays = ['0.5', '9999', 'soon'].map((delay) => rules(`User-agent: *\nCrawl-delay: ${delay}`).crawlDelayMs);
    expect(delays).toEqual([500, 60_000, 0]);
    const head = 'User-agent: *\nDisallow: /a\n#'.padEnd(LIMITS.robotsBytes - '\nDisallow: /'.length, '-');
    expect(['/a', '/b'].map((path) => allows(`${head}\nDisallow: /b\n`, path))).toEqual([false, true]);
  });

  it('refuses an address that would be too slow to check', () => {
    const { refusal } = rules(`User-agent: *\n${'Disallow: /*ab\n'.repeat(20_000)}`);
    expect(refusal('https://shop.test/aaa')).toBeUndefined();
    expect(refusal(`https://shop.test/${'a'.repeat(8000)}`)).toContain('too many wildcard rules');
  });

  it('matches as the regular expression of the same rule would', () => {
    const made = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
    fc.assert(
      fc.property(made('a', 'b', '*'), fc.constantFrom('', '$'), made('a', 'b'), (rule, end, path) => {
        const fits = new RegExp(`^${rule.replaceAll('*', '.*')}${end}`).test(path);
        expect(allows(`User-agent: *\nDisallow: /${rule}${end}`, `/${path}`)).toBe(!fits);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('sitemaps', () => {
  const page = 'https://shop.test/a?b=1&c=2';
  const escaped = page.replace('&', '&amp;');
  const plain = `<?xml version="1.0"?><urlset><url><loc>\n ${escaped} </loc></url></urlset>`;
  const read = (body) => parseSitemap(Buffer.from(body), 'https://shop.test/sitemap.xml');

  it.each([
    ['XML', plain],
    ['gzip', gzipSync(plain)],
    ['UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le')],
    ['a bare ampersand', plain.replace('&amp;', '&')],
    ['CDATA and a prefix', `<s:urlset><s:url><s:loc><![CDATA[${page}]]></s:loc></s:url></s:urlset>`],
    ['images', plain.replace('</url>', '<image:image><image:loc>/i</image:loc></image:image></url>')],
    ['text', `\ufeff${page}\r\n\r\n`],
    ['RSS', `<rss><channel><link>/</link><item><link>${escaped}</link></item></channel></rss>`],
    ['Atom', `<feed><link href="/"/><entry><link rel="edit" href="/e"/><link href="${escaped}"/></entry></feed>`],
  ])('reads %s', (_form, body) => {
    expect(read(body)).toEqual({ pages: [page], sitemaps: [] });
  });

  it('takes no page of HTML for one', () => {
    expect(read(`<!doctype html><p>See\n${page}\n</p>`)).toBeUndefined();
  });

  it.each([
    ['cut short', plain.replace('</urlset>', '<url><loc>https://shop.test/ha'), [page]],
    ['malformed', plain.replace('</urlset>', '<a>'.repeat(500_000)), [page]],
    ['not valid gzip', gzipSync(plain).subarray(0, 30), []],
    ['more than 50 MB', gzipSync(Buffer.alloc(LIMITS.sitemapBytes + 1), { level: 1 }), []],
  ])('says that one is %s', (fault, body, pages) => {
    expect(read(body)).toMatchObject({ pages, fault: expect.stringContaining(fault) });
  });
});
