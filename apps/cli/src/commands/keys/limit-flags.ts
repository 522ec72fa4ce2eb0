import { LIMIT_SETTINGS, messageOf, SETTINGS, type TenantLimits } from '@sheaf/contract';
import type { Call } from '../../client/call.ts';
import type { Flags } from '../../client/verb.ts';
import { usageError } from '../../exit.ts';
import type { LimitChanges } from './book.ts';

export const LIMIT_FLAGS: { flag: string; limit: keyof TenantLimits }[] = [
  { flag: 'rpm', limit: 'requestsPerMinute' },
  { flag: 'concurrency', limit: 'concurrency' },
  { flag: 'daily-tokens', limit: 'dailyTokens' },
  { flag: 'daily-cost', limit: 'dailyCost' },
];

const settingOf = (limit: keyof TenantLimits) => SETTINGS[LIMIT_SETTINGS[limit]];

export const limitFlags: Flags = Object.fromEntries(
  LIMIT_FLAGS.map(({ flag, limit }) => [flag, { value: 'N', meaning: `create, limit: ${settingOf(limit).meaning}` }]),
);

function readLimit(flag: string, limit: keyof TenantLimits, text: string): number | undefined {
  if (text === 'default') return undefined;
  if (text === 'none') return 0;
  try {
    const most = settingOf(limit).parse(text);
    if (most) return most;
    throw new Error('above 0');
  } catch (error) {
    throw usageError(`--${flag} must be ${messageOf(error)}, "none" or "default", not "${text}".`);
  }
}

export const limitChangesOf = (call: Call): LimitChanges =>
  Object.fromEntries(
    LIMIT_FLAGS.flatMap(({ flag, limit }) => call.all(flag).map((text) => [limit, readLimit(flag, limit, text)])),
  );
