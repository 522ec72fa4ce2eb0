/** One stretch of speech. Times are in seconds. */
export interface Turn {
  speaker: string | null;
  start: number | null;
  end: number | null;
  text: string;
}

/** `1:02`, `01:02:03` or `00:01:02,500`. */
export const CLOCK = String.raw`(?:\d{1,3}:)?\d{1,3}:\d\d(?:[.,]\d{1,3})?`;

export function secondsOf(clock: string): number {
  const parts = clock.replace(',', '.').split(':');
  return Math.round(parts.reduce((sum, part) => sum * 60 + Number(part), 0) * 1000) / 1000;
}

export function clockOf(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}
