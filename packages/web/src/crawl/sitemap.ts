import { gunzipSync } from 'node:zlib';
import { LIMITS, systemCodeOf } from '@sheaf/contract';
import { Parser } from 'htmlparser2';
import { pageAddress } from './addresses.ts';
import { decodeText, linesOf } from './text.ts';

export interface Sitemap {
  pages: string[];
  /** The sitemaps that an index names. */
  sitemaps: string[];
  /** What is wrong with it, to follow "The sitemap". */
  fault?: string;
}

const ROOTS = new Set(['urlset', 'sitemapindex', 'rss', 'rdf', 'feed']);
/** The elements whose text is an address, each under its parent. An image's `loc` is not among them. */
const ADDRESSES = new Map<string, 'pages' | 'sitemaps'>([
  ['url/loc', 'pages'],
  ['item/link', 'pages'],
  ['sitemap/loc', 'sitemaps'],
]);
// A sitemap is five elements deep, and a feed with markup in it a few dozen. Deeper nesting is slow to parse.
const MAX_NESTING = 100;

const localName = (name: string) => name.slice(name.indexOf(':') + 1).toLowerCase();

function parseXml(xml: string, base: string): Sitemap | undefined {
  const sitemap: Sitemap = { pages: [], sitemaps: [] };
  const open: string[] = [];
  let isSitemap = false;
  let text = '';
  const add = (list: string[], written: string | undefined) => {
    const url = written?.trim() && pageAddress(written, base);
    if (url) list.push(url.href);
  };
  const parser: Parser = new Parser(
    {
      onopentag(tag, { href, rel = 'alternate' }) {
        const name = localName(tag);
        isSitemap ||= ROOTS.has(name);
        if (name === 'link' && open.at(-1) === 'entry' && rel === 'alternate') add(sitemap.pages, href);
        text = '';
        if (open.push(name) > MAX_NESTING) parser.pause();
      },
      ontext(piece) {
        text += piece;
      },
      onclosetag(_tag, isImplied) {
        const name = open.pop() ?? '';
        const list = ADDRESSES.get(`${open.at(-1)}/${name}`);
        if (list && !isImplied) add(sitemap[list], text);
      },
    },
    { xmlMode: true },
  );
  parser.write(xml);
  if (open.length) sitemap.fault = 'is cut short or malformed, and was read as far as it could be';
  return isSitemap ? sitemap : undefined;
}

function parseText(text: string): Sitemap | undefined {
  const pages = linesOf(text)
    .map((line) => line.trim())
    .filter((line) => /^https?:\/\//i.test(line));
  return pages.length ? { pages, sitemaps: [] } : undefined;
}

/** Reads a sitemap, an index, a feed or a list of addresses, gzipped or not. Undefined means that it is none of them. */
export function parseSitemap(body: Uint8Array, url: string): Sitemap | undefined {
  let bytes = body;
  try {
    if (body[0] === 0x1f && body[1] === 0x8b) bytes = gunzipSync(body, { maxOutputLength: LIMITS.sitemapBytes });
  } catch (error) {
    const isTooLarge = systemCodeOf(error) === 'ERR_BUFFER_TOO_LARGE';
    const fault = isTooLarge ? `unpacks to more than ${LIMITS.sitemapBytes / 2 ** 20} MB` : 'is not valid gzip';
    return { pages: [], sitemaps: [], fault: `${fault}, and was left out` };
  }
  const text = decodeText(bytes);
  return /<[a-z]/i.test(text) ? parseXml(text, url) : parseText(text);
}
