import { type CrawlScope, FILE_KINDS } from '@sheaf/contract';
import { isSameSite, isWebUrl } from '../request/site.ts';
import { normalizeEscapes } from './escapes.ts';

const PAGE_EXTENSIONS = new Set([
  ...FILE_KINDS.flatMap(({ extensions }) => extensions),
  ...'.php .asp .aspx .jsp .cfm .cgi .shtml'.split(' '),
]);

const UNREADABLE_EXTENSIONS = new Set(
  [
    '.png .jpg .jpeg .gif .webp .avif .svg .ico .bmp .tif .tiff .heic .psd .eps',
    '.zip .gz .tgz .bz2 .xz .zst .tar .rar .7z .jar .whl .iso .dmg .exe .msi .apk .deb .rpm .bin .wasm',
    '.mp3 .wav .ogg .flac .m4a .aac .mp4 .m4v .mov .avi .mkv .webm .wmv .flv .mpg .mpeg .swf',
    '.css .js .mjs .woff .woff2 .ttf .otf .eot .doc .xls .xlsx .ppt .pptx .odt .ods .odp .epub',
  ].flatMap((line) => line.split(' ')),
);

function extensionOf({ pathname }: URL): string {
  const dot = pathname.lastIndexOf('.');
  return dot > pathname.lastIndexOf('/') ? pathname.slice(dot).toLowerCase() : '';
}

export const isUnreadableFile = (url: URL): boolean => UNREADABLE_EXTENSIONS.has(extensionOf(url));

/** The folder that an address stands for, with its last slash. That of a file is the one it lies in. */
export function folderOf(url: URL): string {
  const path = normalizeEscapes(url.pathname);
  if (PAGE_EXTENSIONS.has(extensionOf(url))) return path.slice(0, path.lastIndexOf('/') + 1);
  return path.endsWith('/') ? path : `${path}/`;
}

const routeOf = ({ hash }: URL) => (/^#[/!]/.test(hash) ? hash : '');

/** An http(s) address, without its fragment unless that is a single-page application's route. */
export function pageAddress(written: string, base?: string): URL | undefined {
  try {
    const url = new URL(written, base);
    if (!routeOf(url) && written.includes('#')) url.hash = '';
    return isWebUrl(url) ? url : undefined;
  } catch {
    return undefined;
  }
}

const siteOf = ({ host }: URL) => (host.startsWith('www.') ? host.slice('www.'.length) : host);

export function keyOf({ deduplicateSimilarURLs, ignoreQueryParameters }: CrawlScope, url: URL): string {
  const query = ignoreQueryParameters ? '' : url.search;
  const route = routeOf(url);
  if (!deduplicateSimilarURLs) return url.origin + url.pathname + query + route;
  const path = url.pathname.replace(/\/(?:index\.(?:html?|php))?$/, '');
  return siteOf(url) + normalizeEscapes(path + query) + (/^#!?\/?$/.test(route) ? '' : route);
}

export function kinshipOf(starts: URL[], url: URL): 'own' | 'subdomain' | 'other' {
  if (starts.some((start) => siteOf(start) === siteOf(url))) return 'own';
  const isKin = (start: URL) => isSameSite(start, url) || url.hostname.endsWith(`.${start.hostname}`);
  return starts.some((start) => start.port === url.port && isKin(start)) ? 'subdomain' : 'other';
}

export const startsOf = ({ starts }: CrawlScope) => starts.map((start) => new URL(start));

/** Addresses with the same key are one page. */
export const linkKey = (scope: CrawlScope, url: string): string => keyOf(scope, new URL(url));

/** Whether an address is on the crawl's site, or on a subdomain that the scope allows. */
export function isOnSite(scope: CrawlScope, url: string): boolean {
  const kinship = kinshipOf(startsOf(scope), new URL(url));
  return kinship === 'own' || (kinship === 'subdomain' && scope.allowSubdomains);
}
