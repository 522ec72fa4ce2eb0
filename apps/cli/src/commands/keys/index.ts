import { nearestName } from '@sheaf/contract';
import type { Call } from '../../client/call.ts';
import type { Verb } from '../../client/verb.ts';
import { EXIT, usageError } from '../../exit.ts';
import { create, limit, list, revoke } from './actions.ts';
import { limitFlags } from './limit-flags.ts';

const LIMITS = Object.keys(limitFlags);

const ACTIONS = new Map<string, { run(call: Call): Promise<void>; flags: string[] }>([
  ['list', { run: list, flags: [] }],
  ['create', { run: create, flags: ['tenant', ...LIMITS] }],
  ['limit', { run: limit, flags: LIMITS }],
  ['revoke', { run: revoke, flags: [] }],
]);

export const keys: Verb = {
  usage: ['[list] [flags]', 'create|limit|revoke NAME [flags]'],
  about: `Manages the API keys in REDIS_URL, or else in the data folder, whether or not a server is running.
A key is shown once. A limit is a number, "none" or "default", and is shared by the keys of one tenant.`,
  isLocal: true,
  flags: {
    json: { meaning: 'give JSON' },
    tenant: { value: 'NAME', meaning: 'create: share the data and limits of this key or tenant, or of "local"' },
    ...limitFlags,
  },
  examples: [
    'sheaf keys create acme --rpm 600 --concurrency 8 --daily-cost 5',
    'sheaf keys limit acme --rpm none',
    'sheaf keys create acme-2 --tenant acme && sheaf keys revoke acme',
  ],
  async run(call) {
    const name = call.words[0] ?? 'list';
    const action = ACTIONS.get(name);
    if (!action)
      throw usageError(`There is no "keys ${name}"; did you mean "keys ${nearestName(name, [...ACTIONS.keys()])}"?`);
    if (call.has('api') || call.has('key'))
      throw usageError('Keys are not managed through the API; set REDIS_URL or --data-dir as the server has it.');
    const stray = ['tenant', ...LIMITS].find((flag) => call.has(flag) && !action.flags.includes(flag));
    if (stray) throw usageError(`--${stray} is not a flag of "keys ${name}".`);
    call.takesAtMost(name === 'list' ? 1 : 2, 'name one key at a time');
    await action.run(call);
    return EXIT.done;
  },
};
