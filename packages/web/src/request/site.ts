import { getDomain } from 'tldts';

/** The registrable domain, with each tenant of a shared host (`a.github.io`) apart; none for an IP or a bare name. */
export const domainOf = (url: URL): string | null => getDomain(url.hostname, { allowPrivateDomains: true });

export const isWebUrl = (url: URL): boolean => url.protocol === 'http:' || url.protocol === 'https:';

export const isSameSite = (a: URL, b: URL): boolean => (domainOf(a) ?? a.hostname) === (domainOf(b) ?? b.hostname);

/** Secrets meant for `home` stay on its site and its port, and never go from HTTPS to plain HTTP. */
export const maySeeSecrets = (home: URL, url: URL): boolean =>
  home.origin === url.origin ||
  (home.port === url.port && (home.protocol === 'http:' || url.protocol === 'https:') && isSameSite(home, url));

export const portOf = (url: { port: string; protocol: string }): number =>
  Number(url.port) || (url.protocol === 'https:' ? 443 : 80);

export function withoutCredentials(url: URL): URL {
  const clean = new URL(url);
  clean.username = '';
  clean.password = '';
  return clean;
}
