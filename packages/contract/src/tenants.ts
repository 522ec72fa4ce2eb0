import { createHash } from 'node:crypto';
import type { Settings } from './settings/table.ts';

/** Whose data it is while a server has no keys. */
export const KEYLESS_TENANT = 'local';
const TENANT_ID_LENGTH = 32;
const DAY_MS = 24 * 3600_000;

/** What a tenant may use, each with the setting that holds its default. */
export const LIMIT_SETTINGS = {
  requestsPerMinute: 'keyRpm',
  concurrency: 'keyConcurrency',
  dailyTokens: 'keyDailyTokens',
  dailyCost: 'keyDailyCost',
} as const;

/** 0 is no limit. */
export type TenantLimits = Record<keyof typeof LIMIT_SETTINGS, number>;

export const NO_LIMITS: TenantLimits = { requestsPerMinute: 0, concurrency: 0, dailyTokens: 0, dailyCost: 0 };

export type KeySettings = Pick<Settings, 'apiKeys' | (typeof LIMIT_SETTINGS)[keyof TenantLimits]>;

export const defaultLimitsOf = (settings: KeySettings): TenantLimits => ({
  requestsPerMinute: settings.keyRpm,
  concurrency: settings.keyConcurrency,
  dailyTokens: settings.keyDailyTokens,
  dailyCost: settings.keyDailyCost,
});

/** Keys are found by their digests, so the time taken says nothing about a key. */
export const digestOfKey = (key: string): string => createHash('sha256').update(key).digest('hex');

/** The tenant that a key starts. */
export const tenantOfKey = (key: string): string => digestOfKey(key).slice(0, TENANT_ID_LENGTH);

/** Budgets start anew at midnight, UTC. */
export const msUntilNewBudget = (): number => DAY_MS - (Date.now() % DAY_MS);
