import { createHash, timingSafeEqual } from 'node:crypto';
import { SheafError } from './errors.ts';
import type { Settings } from './settings/table.ts';

/** From a small page's parse to a slow model's answer. */
export const SECONDS_BUCKETS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

const digestOf = (text: string) => createHash('sha256').update(text).digest();

/** Metrics add up all tenants' work, so they have a key of their own. Only a service with one user goes without. */
export function checkMetricsReader({ metricsKey }: Settings, authorization = '', hasOneUser = false): void {
  const given = /^Bearer +(\S+) *$/i.exec(authorization)?.[1] ?? '';
  if (metricsKey === undefined ? hasOneUser : timingSafeEqual(digestOf(given), digestOf(metricsKey))) return;
  throw new SheafError('UNAUTHORIZED', 'Metrics are read with the key in SHEAF_METRICS_KEY, as a bearer token.');
}
