import { getDomain } from 'tldts';
import { resolveUrl } from '../addresses/resolve.ts';
import type { Element } from '../dom/nodes.ts';
import type { Page } from '../page.ts';

/** The scripts that could change what the page says. */
export interface Scripts {
  /** The source of the inline ones. */
  inline: string[];
  hasExternal: boolean;
  hasSameSite: boolean;
}

const RUNNABLE_TYPE = /^$|^module$|(?:java|ecma)script|babel/i;
/** Counters, tag managers and advertising, by the words in their addresses. */
const MEASURING =
  /analytics|gtag|gtm\.js|tagmanager|googlesyndication|doubleclick|adsbygoogle|matomo|piwik|plausible|hotjar|fbevents|beacon|pixel|track(?:er|ing)?\.(?:min\.)?js|\/(?:ga|stats?|metrics|telemetry)\.(?:min\.)?js/i;
/** An inline script that does none of these only keeps data or counts the visit. */
const ACTING =
  /innerHTML|outerHTML|innerText|textContent|insertAdjacent|insertRow|append|prepend|replaceChild|replaceWith|document\.write|attachShadow|customElements|\.(?:html|text|load|mount)\(|render|createApp|new Vue|\bimport\b|\beval\(|createElement|location|\.submit\(/;

function siteOf(address: string): string {
  if (!URL.canParse(address)) return '';
  const { hostname } = new URL(address);
  return getDomain(hostname, { allowPrivateDomains: true }) ?? hostname;
}

export function isSameSite(address: string, { url, baseUrl }: Page): boolean {
  const resolved = resolveUrl(address, baseUrl);
  return resolved !== undefined && siteOf(resolved) === siteOf(url);
}

/** A tracker's snippet adds a script or a pixel, and writes no text. */
const isTrackerSnippet = (source: string) =>
  MEASURING.test(source) && !/innerHTML|textContent|innerText|\.html\(/.test(source);

export function readScripts(elements: Element[], page: Page): Scripts {
  const scripts: Scripts = { inline: [], hasExternal: false, hasSameSite: false };
  for (const element of elements) {
    if (!RUNNABLE_TYPE.test(element.getAttribute('type') ?? '')) continue;
    const address = element.getAttribute('src');
    if (!address) {
      const source = element.textContent;
      if (ACTING.test(source) && !isTrackerSnippet(source)) scripts.inline.push(source);
    } else if (!MEASURING.test(address)) {
      scripts.hasExternal = true;
      scripts.hasSameSite ||= isSameSite(address, page);
    }
  }
  return scripts;
}
