import type { BrowserContext, BrowserContextOptions } from 'playwright-core';
import { languagesOf, timeZoneOf } from '../request/locale.ts';
import type { PageRequest } from '../request/page-request.ts';
import { domainOf } from '../request/site.ts';
import { parseCookies, type Visitor } from '../request/visitor.ts';

const DESKTOP = { viewport: { width: 1920, height: 1080 } };
const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

export const contextOptions = (request: PageRequest, visitor: Visitor): BrowserContextOptions => ({
  ...(request.mobile ? PHONE : DESKTOP),
  userAgent: visitor.headersFor(visitor.home).get('user-agent'),
  locale: languagesOf(request.location)[0],
  timezoneId: timeZoneOf(request.location),
  ignoreHTTPSErrors: request.skipTlsVerification,
  acceptDownloads: false,
  serviceWorkers: 'block',
});

/** Chromium writes the `Cookie` header itself, so the caller's cookies go in its jar. Gives a warning for each misfit. */
export async function addCallerCookies(context: BrowserContext, visitor: Visitor): Promise<string[]> {
  const { home } = visitor;
  const siteDomain = domainOf(home);
  const warnings: string[] = [];
  for (const { name, value } of parseCookies(visitor.headersFor(home).get('cookie'))) {
    const domain = siteDomain && !/^__Host-/i.test(name) ? `.${siteDomain}` : home.hostname;
    const secure = home.protocol === 'https:' || /^__(?:Host|Secure)-/i.test(name);
    await context
      .addCookies([{ name, value, domain, path: '/', secure }])
      .catch(() => warnings.push(`The browser refused the cookie ${JSON.stringify(name)}, so it was not sent.`));
  }
  return warnings;
}
