import { type CrawlScope, LIMITS, type Link } from '@sheaf/contract';
import { folderOf, isUnreadableFile, keyOf, kinshipOf, pageAddress, startsOf } from './addresses.ts';
import { normalizeEscapes } from './escapes.ts';
import { matcherOf } from './patterns.ts';

export { isOnSite, linkKey, pageAddress } from './addresses.ts';
export { unescaped } from './escapes.ts';
export { checkScope } from './patterns.ts';

/** Gives the reason, if there is one, why an address is not followed. */
function judgeOf(scope: CrawlScope, depth: number): (url: URL) => string | undefined {
  const starts = startsOf(scope);
  const folders = starts.map(folderOf);
  const isAnywhere = scope.crawlEntireDomain || folders.includes('/');
  const isExcluded = matcherOf(scope.excludePaths);
  const isIncluded = matcherOf(scope.includePaths);
  const { maxDiscoveryDepth = Infinity, maxDepth } = scope;

  function placeFault(url: URL): string | undefined {
    const kinship = kinshipOf(starts, url);
    if (kinship === 'other') return scope.allowExternalLinks ? undefined : 'on another site (allowExternalLinks)';
    if (kinship === 'subdomain' && !scope.allowSubdomains)
      return scope.allowExternalLinks ? undefined : 'on a subdomain (allowSubdomains)';
    if (isAnywhere) return undefined;
    const path = `${normalizeEscapes(url.pathname)}/`;
    return folders.some((folder) => path.startsWith(folder)) ? undefined : 'outside the start path (crawlEntireDomain)';
  }

  return (url) => {
    if (url.href.length > LIMITS.urlLength) return `longer than ${LIMITS.urlLength} characters`;
    const fault = placeFault(url);
    if (fault) return fault;
    const text = scope.regexOnFullURL ? url.href : url.pathname;
    if (isExcluded?.(text)) return 'matches excludePaths';
    if (isIncluded && !isIncluded(text)) return 'matches none of includePaths';
    if (isUnreadableFile(url)) return 'a kind of file that Sheaf does not read';
    if (maxDepth !== undefined && url.pathname.split('/').filter(Boolean).length > maxDepth)
      return 'has more path segments than maxDepth';
    return depth > maxDiscoveryDepth ? 'more links from the start than maxDiscoveryDepth' : undefined;
  };
}

/** One link for each page among `urls`, in order. `depth` is the links' own: 1 for those on the start page. */
export function classifyLinks(scope: CrawlScope, urls: string[], depth: number): Link[] {
  const judge = judgeOf(scope, depth);
  const links = new Map<string, Link>();
  for (const written of urls) {
    const url = pageAddress(written);
    if (!url) continue;
    const key = keyOf(scope, url).slice(0, LIMITS.urlLength);
    const known = links.get(key);
    if (known && !known.skip) continue;
    const skip = judge(url);
    // Of two spellings of a page, one that may be followed wins.
    if (!skip) links.set(key, { url: url.href, key, host: url.host });
    else if (!known) links.set(key, { url: url.href.slice(0, LIMITS.urlLength), key, host: url.host, skip });
  }
  return [...links.values()];
}
