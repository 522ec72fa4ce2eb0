import type { Fault } from './endpoint.ts';

/** With the delay below, about three seconds in all: enough for a blip, and quick to report a dead server. */
const RETRIES = 3;
const FIRST_DELAY_MS = 500;

export function retryAfterMs(headers: Headers | undefined): number {
  const exact = Number(headers?.get('retry-after-ms'));
  if (exact > 0) return exact;
  // RFC 9110 §10.2.3: seconds, or a date.
  const value = headers?.get('retry-after') ?? '';
  const delay = Number.isNaN(Number(value)) ? Date.parse(value) - Date.now() : Number(value) * 1000;
  return Number.isNaN(delay) ? 0 : delay;
}

/** How long to wait before another try, or nothing when the fault will not pass. */
export function delayAfter({ status, headers }: Fault, retriesMade: number): number | undefined {
  const mayPass = status === undefined || status === 408 || status === 429 || status >= 500;
  if (!mayPass || retriesMade >= RETRIES) return undefined;
  const jittered = FIRST_DELAY_MS * 2 ** retriesMade * (0.5 + Math.random() / 2);
  return Math.max(jittered, retryAfterMs(headers));
}
