import { defaultLimitsOf, type Settings, tenantOfKey } from '@sheaf/contract';
import type { KeyBook, StoredKey } from '@sheaf/store';
import { tableText } from '../../output/table.ts';
import { LIMIT_FLAGS } from './limit-flags.ts';

/** The limits in force, with null for none. */
function limitsOf(book: KeyBook, tenant: string, settings: Settings): Record<string, number | null> {
  const limits = { ...defaultLimitsOf(settings), ...book.limits[tenant] };
  return Object.fromEntries(Object.entries(limits).map(([name, most]) => [name, most || null]));
}

/** What may be shown of a key. */
export const entryOf = (book: KeyBook, key: Partial<StoredKey> & { tenant: string }, settings: Settings) => ({
  name: key.name ?? '(SHEAF_API_KEYS)',
  tenant: key.tenant,
  createdAt: key.createdAt,
  revokedAt: key.revokedAt,
  limits: limitsOf(book, key.tenant, settings),
});

export type Entry = ReturnType<typeof entryOf>;

export const entriesOf = (book: KeyBook, settings: Settings): Entry[] =>
  [...settings.apiKeys.map((key) => ({ tenant: tenantOfKey(key) })), ...book.keys].map((key) =>
    entryOf(book, key, settings),
  );

const dayOf = (time: string | undefined) => time?.slice(0, 'YYYY-MM-DD'.length);

export const tableOf = (entries: Entry[]): string =>
  tableText([
    ['NAME', 'TENANT', ...LIMIT_FLAGS.map(({ flag }) => flag.toUpperCase()), 'CREATED', 'REVOKED'],
    ...entries.map(({ name, tenant, limits, createdAt, revokedAt }) => [
      name,
      tenant,
      ...LIMIT_FLAGS.map(({ limit }) => limits[limit] ?? 'none'),
      dayOf(createdAt),
      dayOf(revokedAt),
    ]),
  ]);
