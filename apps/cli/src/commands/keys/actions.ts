import { resolve } from 'node:path';
import { KEYLESS_TENANT, type Settings } from '@sheaf/contract';
import { type KeyStore, openKeyStore } from '@sheaf/store';
import type { Call } from '../../client/call.ts';
import { usageError } from '../../exit.ts';
import { beginLifetime } from '../../lifetime.ts';
import { loadSettings } from '../../load-settings.ts';
import { note, print, printJson } from '../../output/streams.ts';
import { redisFor } from '../../redis/private-redis.ts';
import { addKey, changeLimits, revokeKey, tenantNamed } from './book.ts';
import { limitChangesOf } from './limit-flags.ts';
import { type Entry, entriesOf, entryOf, tableOf } from './listing.ts';

/** Keys are managed in Redis itself, never through the API, so no key can make another. */
async function withKeys(call: Call, use: (store: KeyStore, settings: Settings) => Promise<void>): Promise<void> {
  // Here, --concurrency is the key's and not the worker's.
  const flags = call.connection.settingFlags.filter((flag) => !flag.startsWith('--concurrency='));
  const settings = loadSettings(flags, { isClient: true });
  const lifetime = beginLifetime(settings);
  try {
    const store = await openKeyStore((await redisFor(settings, 'reader', lifetime)).address, lifetime.log);
    lifetime.onStop(async () => store.close());
    await use(store, settings);
  } finally {
    await lifetime.end();
  }
}

const show = (call: Call, entries: Entry[]) => (call.has('json') ? printJson(entries) : print(tableOf(entries)));

export function create(call: Call): Promise<void> {
  const [name, owner, changes] = [call.word(1, 'a name for the key'), call.text('tenant'), limitChangesOf(call)];
  return withKeys(call, async (store, settings) => {
    const { key, entry, isFirst } = await store.change((book) => {
      const isFirst = !book.keys.length && !settings.apiKeys.length;
      const { key, stored } = addKey(book, name, owner && tenantNamed(book, owner, settings.apiKeys));
      changeLimits(book, stored.tenant, changes);
      return { key, entry: entryOf(book, stored, settings), isFirst };
    });
    await (call.has('json') ? printJson({ key, ...entry }) : print(key));
    note('Keep this key now: it is stored only as a hash, and cannot be shown again.');
    const place = settings.redisUrl ? 'this REDIS_URL' : resolve(settings.dataDir);
    note(`It is for the servers on ${place}${isFirst ? ', where every caller needs a key from now on' : ''}.`);
    if (isFirst && !owner)
      note(`What was stored with no key is kept for a key that is made with --tenant ${KEYLESS_TENANT}.`);
  });
}

export const list = (call: Call): Promise<void> =>
  withKeys(call, async (store, settings) => {
    const entries = entriesOf(await store.read(), settings);
    if (entries.length || call.has('json')) await show(call, entries);
    else note('There are no keys; "sheaf keys create NAME" makes one.');
  });

export function limit(call: Call): Promise<void> {
  const [name, changes] = [call.word(1, "a key's name or a tenant's id"), limitChangesOf(call)];
  if (!Object.keys(changes).length) throw usageError('Name a limit to change, such as --rpm 60.');
  return withKeys(call, async (store, settings) => {
    const entries = await store.change((book) => {
      const tenant = tenantNamed(book, name, settings.apiKeys);
      changeLimits(book, tenant, changes);
      return entriesOf(book, settings).filter((entry) => entry.tenant === tenant);
    });
    await show(call, entries);
  });
}

export function revoke(call: Call): Promise<void> {
  const name = call.word(1, "a key's name");
  return withKeys(call, async (store, settings) => {
    const entry = await store.change((book) => entryOf(book, revokeKey(book, name, settings.apiKeys), settings));
    await show(call, [entry]);
    note(`Its data is kept for a key that is made with --tenant ${entry.tenant}.`);
  });
}
