import { LIMITS, type LoadedPage } from '@sheaf/contract';
import { networkFault, redirectLoop } from '../faults.ts';
import type { PageRequest } from '../request/page-request.ts';
import { Visitor } from '../request/visitor.ts';
import { ACCEPT_ENCODING, readBody } from './body.ts';
import type { Connections } from './connections.ts';
import { RedirectCookies } from './redirect-cookies.ts';
import { describeResponse, redirectTarget, valuesOf } from './response-headers.ts';

const NAVIGATION_HEADERS = Object.entries({
  accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8',
  'accept-encoding': ACCEPT_ENCODING,
  'upgrade-insecure-requests': '1',
  'sec-fetch-dest': 'document',
  'sec-fetch-mode': 'navigate',
  'sec-fetch-site': 'none',
  'sec-fetch-user': '?1',
});

/** Loads a page over plain HTTP, following its redirects. */
export async function fetchPage(connections: Connections, request: PageRequest): Promise<LoadedPage> {
  const visitor = new Visitor(request);
  const cookies = new RedirectCookies();
  const dispatcher = await connections.dispatcher(!request.skipTlsVerification);
  let url = visitor.home;
  try {
    for (let redirects = 0; redirects <= LIMITS.redirects; redirects++) {
      const sent = new Map([...NAVIGATION_HEADERS, ...visitor.headersFor(url)]);
      await cookies.addTo(sent, url);
      const { statusCode, headers, body } = await dispatcher.request({
        method: 'GET',
        origin: url.origin,
        path: url.pathname + url.search,
        headers: [...sent].flat(),
        signal: request.signal,
      });
      try {
        const next = redirectTarget(statusCode, headers, url);
        if (!next) {
          const bytes = await readBody(body, headers, url.host);
          return { url: url.href, ...describeResponse(statusCode, headers), body: bytes, renderedWith: 'http' };
        }
        await cookies.keep(valuesOf(headers['set-cookie']), url);
        url = next;
      } finally {
        // Keeps the connection if the body has all arrived, and drops it otherwise.
        body.on('error', () => {}).destroy();
      }
    }
  } catch (error) {
    throw networkFault(error, url.host);
  }
  throw redirectLoop(url.host);
}
