// Servers behind different path prefixes share an origin, and so share this storage.
const NAME = `sheaf-key:${location.pathname}`;

export function keptKey(): string | undefined {
  try {
    return sessionStorage.getItem(NAME) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keepKey(key: string | undefined): void {
  try {
    if (key) sessionStorage.setItem(NAME, key);
    else sessionStorage.removeItem(NAME);
  } catch {
    // The browser blocks storage, so the key lasts until the page is reloaded.
  }
}
