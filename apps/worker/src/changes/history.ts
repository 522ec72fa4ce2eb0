import type { PageHistory, Snapshot } from '@sheaf/store';

// A job that lost its worker is taken up within minutes, or when the service is next started.
const RERUN_WINDOW_MS = 24 * 60 * 60 * 1000;

/** What a scrape compares with. One that runs again is given the same as the first time, not its own result. */
export function baselineOf(history: PageHistory | undefined, scrapeId: string): Snapshot | undefined {
  return history?.lastChange?.scrapeId === scrapeId ? history.lastChange.before : history?.latest;
}

export function historyAfter(
  history: PageHistory | undefined,
  scrapeId: string,
  latest: Snapshot,
  isSame: boolean,
): PageHistory {
  if (!isSame) return { latest, lastChange: { scrapeId, at: latest.at, before: baselineOf(history, scrapeId) } };
  const change = history?.lastChange;
  const mayRunAgain = change && Date.parse(latest.at) - Date.parse(change.at) < RERUN_WINDOW_MS;
  return { latest, lastChange: mayRunAgain ? change : undefined };
}
