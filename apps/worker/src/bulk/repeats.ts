import type { Row } from '@sheaf/contract';
import type { RowOutcome } from '@sheaf/store';

/** The links that a lane has sent in this turn, each with the address of the page that sent it. */
export type SentLinks = Map<string, string>;

/**
 * Every page of a site has the same menus. Redis would only find their links known, at a cost for each.
 * A page that comes a second time sends its own again, since Redis must have lost them.
 */
export function leaveOutRepeats(row: Row, outcome: RowOutcome, sent: SentLinks): RowOutcome {
  const inThisPage = new Set<string>();
  const found = outcome.found?.filter(({ url, skip = '', task }) => {
    const link = url + skip;
    if (!sent.has(link)) sent.set(link, row.url);
    const isNew = sent.get(link) === row.url && !inThisPage.has(link);
    inThisPage.add(link);
    return isNew || task !== undefined;
  });
  return { ...outcome, found };
}
