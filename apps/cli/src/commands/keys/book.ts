import { randomBytes } from 'node:crypto';
import { digestOfKey, KEYLESS_TENANT, LIMITS, type TenantLimits, tenantOfKey } from '@sheaf/contract';
import type { KeyBook, StoredKey } from '@sheaf/store';
import { EXIT, Failure, usageError } from '../../exit.ts';

// The prefix lets scanners know a leaked key. Hex is fit for a websocket's protocol.
const KEY_PREFIX = 'sheaf_';
const KEY_BYTES = 24;
const NAME = /^[a-z\d][\w.@-]{0,63}$/i;

/** A limit that is undefined goes back to its default. */
export type LimitChanges = Partial<Record<keyof TenantLimits, number | undefined>>;

const notFound = (what: string) => new Failure(EXIT.notFound, `There is no such ${what}; "sheaf keys" lists them.`);

const liveKeyNamed = ({ keys }: KeyBook, name: string) => keys.find((key) => key.name === name && !key.revokedAt);

/** `name` is a key's name or a tenant's id. Of revoked keys with one name, the newest counts. */
export function tenantNamed(book: KeyBook, name: string, configuredKeys: string[]): string {
  const ids = [KEYLESS_TENANT, ...configuredKeys.map(tenantOfKey), ...book.keys.map(({ tenant }) => tenant)];
  if (ids.includes(name)) return name;
  const key = liveKeyNamed(book, name) ?? book.keys.findLast((one) => one.name === name);
  if (!key) throw notFound('key or tenant');
  return key.tenant;
}

export function changeLimits(book: KeyBook, tenant: string, changes: LimitChanges): void {
  const limits = Object.entries({ ...book.limits[tenant], ...changes }).filter(([, most]) => most !== undefined);
  if (limits.length) book.limits[tenant] = Object.fromEntries(limits);
  else delete book.limits[tenant];
}

/** A full book forgets its oldest revoked key. */
function makeRoom(book: KeyBook): void {
  if (book.keys.length < LIMITS.storedKeys) return;
  const gone = book.keys.find(({ revokedAt }) => revokedAt);
  if (!gone) throw new Failure(EXIT.failed, `There are ${LIMITS.storedKeys} keys, which is the limit; revoke one.`);
  book.keys = book.keys.filter((key) => key !== gone);
}

/** Gives the key itself, which is not kept. With no `tenant`, it starts a new one. */
export function addKey(book: KeyBook, name: string, tenant?: string): { key: string; stored: StoredKey } {
  if (!NAME.test(name) || name === KEYLESS_TENANT || name.startsWith(KEY_PREFIX)) {
    const rule = `up to 64 letters, digits and . _ @ -, is not "${KEYLESS_TENANT}", and does not begin with "${KEY_PREFIX}"`;
    throw usageError(`A key's name has ${rule}.`);
  }
  if (liveKeyNamed(book, name)) throw usageError(`A key is already called "${name}"; choose another name.`);
  makeRoom(book);
  const key = KEY_PREFIX + randomBytes(KEY_BYTES).toString('hex');
  const createdAt = new Date().toISOString();
  const stored = { digest: digestOfKey(key), name, tenant: tenant ?? tenantOfKey(key), createdAt };
  book.keys.push(stored);
  return { key, stored };
}

/** `name` may be the key itself, for one that has been found where it should not be. */
export function revokeKey(book: KeyBook, name: string, configuredKeys: string[]): StoredKey {
  const stored = liveKeyNamed(book, name) ?? book.keys.find(({ digest }) => digest === digestOfKey(name));
  if (!stored && configuredKeys.some((key) => key === name || tenantOfKey(key) === name))
    throw usageError('That key is in SHEAF_API_KEYS; take it out there, and start the API again.');
  if (!stored) throw notFound('key in use');
  stored.revokedAt ??= new Date().toISOString();
  return stored;
}
