import type { CookieJar } from 'tough-cookie';
import { parseCookies } from '../request/visitor.ts';

/** The cookies that sites set along one chain of redirects. */
export class RedirectCookies {
  #jar: CookieJar | undefined;

  async keep(setCookies: string[], url: URL): Promise<void> {
    for (const header of setCookies) {
      this.#jar ??= new (await import('tough-cookie')).CookieJar(undefined, { looseMode: true });
      await this.#jar.setCookie(header, url.href, { ignoreError: true });
    }
  }

  /** Adds them to the `Cookie` header, in place of the caller's cookies of the same name. */
  async addTo(headers: Map<string, string>, url: URL): Promise<void> {
    const kept = (await this.#jar?.getCookies(url.href)) ?? [];
    if (kept.length === 0) return;
    const renewed = new Set(kept.map(({ key }) => key));
    const given = parseCookies(headers.get('cookie'))
      .filter(({ name }) => !renewed.has(name))
      .map(({ name, value }) => (name ? `${name}=${value}` : value));
    headers.set('cookie', [...given, ...kept.map((cookie) => cookie.cookieString())].join('; '));
  }
}
