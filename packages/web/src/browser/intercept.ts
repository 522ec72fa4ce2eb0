import type { CDPSession } from 'playwright-core';
import type { Visitor } from '../request/visitor.ts';
import { isAd } from './ad-hosts.ts';
import type { GuardProxy } from './proxy.ts';

/** Images get this in place of an error, on which pages swap the address for a fallback or remove the element. */
const BLANK_IMAGE = {
  responseCode: 200,
  responseHeaders: [
    { name: 'content-type', value: 'image/gif' },
    { name: 'access-control-allow-origin', value: '*' },
  ],
  body: 'R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7',
};

/** The caller's headers win on a document. On the page's other requests, its own `Accept` or token must stand. */
function mergeHeaders(own: Record<string, string>, given: Map<string, string>, isDocument: boolean) {
  const merged = new Map(Object.entries(own).map(([name, value]) => [name.toLowerCase(), { name, value }]));
  for (const [name, value] of given) {
    if (name !== 'cookie' && (isDocument || !merged.has(name))) merged.set(name, { name, value });
  }
  return [...merged.values()];
}

interface Rules {
  visitor: Visitor;
  proxy: GuardProxy;
  blockAds: boolean;
  showsImages: boolean;
  mainFrameId: string;
}

/**
 * Decides each request of a page. This goes below Playwright's routes, which skip redirects and carry added headers
 * along them to any site, and below its proxy login, which it would offer to sites as well.
 */
export async function intercept(cdp: CDPSession, rules: Rules): Promise<void> {
  const { visitor, proxy, blockAds, showsImages, mainFrameId } = rules;
  let page = visitor.home;
  // The page may cancel a request, or close, before our answer arrives.
  const gone = () => {};

  cdp.on('Fetch.authRequired', ({ requestId, authChallenge }) => {
    const authChallengeResponse =
      authChallenge.source === 'Proxy'
        ? { response: 'ProvideCredentials' as const, ...proxy.login }
        : { response: 'CancelAuth' as const };
    cdp.send('Fetch.continueWithAuth', { requestId, authChallengeResponse }).catch(gone);
  });

  cdp.on('Fetch.requestPaused', ({ requestId, request, resourceType, frameId }) => {
    const url = URL.parse(request.url);
    if (url && resourceType === 'Document' && frameId === mainFrameId) page = url;
    if (
      !url ||
      (blockAds && (resourceType === 'Media' || (resourceType === 'Font' && !showsImages) || isAd(url, page)))
    ) {
      return cdp.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' }).catch(gone);
    }
    if (blockAds && !showsImages && resourceType === 'Image') {
      return cdp.send('Fetch.fulfillRequest', { requestId, ...BLANK_IMAGE }).catch(gone);
    }
    const headers = mergeHeaders(request.headers, visitor.headersFor(url), resourceType === 'Document');
    return cdp.send('Fetch.continueRequest', { requestId, headers }).catch(gone);
  });

  await cdp.send('Fetch.enable', { handleAuthRequests: true, patterns: [{ urlPattern: '*' }] });
}
