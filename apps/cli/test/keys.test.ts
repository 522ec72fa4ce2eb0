import { LIMITS, tenantOfKey } from '@sheaf/contract';
import { expect, it } from 'vitest';
import { Call } from '../src/client/call.ts';
import { addKey, changeLimits, revokeKey, tenantNamed } from '../src/commands/keys/book.ts';
import { keys } from '../src/commands/keys/index.ts';

it('finds a tenant by a name or an id, and revokes by a name or the key', () => {
  const book = { keys: [], limits: {} };
  const { key, stored } = addKey(book, 'acme');
  expect(() => addKey(book, 'acme')).toThrow('already');
  for (const name of ['local', 'two words', '__proto__', key]) expect(() => addKey(book, name)).toThrow("key's name");
  expect(revokeKey(book, key, []).revokedAt).toBeDefined();
  expect(() => revokeKey(book, 'acme', [])).toThrow('no such');
  expect(() => revokeKey(book, tenantOfKey('set'), ['set'])).toThrow('SHEAF_API_KEYS');
  for (const name of ['acme', stored.tenant]) expect(tenantNamed(book, name, [])).toBe(tenantOfKey(key));
  expect(tenantNamed(book, tenantOfKey('set'), ['set'])).toBe(tenantOfKey('set'));
  expect(() => tenantNamed(book, tenantOfKey('set'), [])).toThrow('no such');

  changeLimits(book, stored.tenant, { concurrency: 2, dailyCost: 0 });
  changeLimits(book, stored.tenant, { concurrency: undefined });
  expect(book.limits).toStrictEqual({ [stored.tenant]: { dailyCost: 0 } });
});

it('makes room in a full book only by forgetting a revoked key', () => {
  const book = { keys: Array.from({ length: LIMITS.storedKeys }, (_, at) => ({ name: `key-${at}` })), limits: {} };
  expect(() => addKey(book, 'more')).toThrow('limit');
  revokeKey(book, 'key-7', []);
  addKey(book, 'more');
  expect([book.keys.length, book.keys[7].name]).toEqual([LIMITS.storedKeys, 'key-8']);
});

it.each([
  ['create', 'needs a name'],
  ['create a --rpm 0', 'above 0'],
  ['create a --daily-cost lots', 'an amount'],
  ['limit a', 'Name a limit'],
  ['revoke a --rpm 5', 'not a flag'],
  ['list --api localhost', 'not managed through the API'],
  ['crate a', 'keys create'],
])('refuses "keys %s" before it opens Redis', async (line, message) => {
  await expect(keys.run(new Call('keys', line.split(' '), keys.flags))).rejects.toThrow(message);
});
