import type { RenderHistory } from '@sheaf/contract';

export const SITE_REASON = 'other pages of this site gained content in the browser';

// This many different pages in a row must gain nothing before a reason is set aside.
const FRUITLESS_ENOUGH = 5;
/** Missing content is worse than a needless render, so one gain outweighs this many renders without. */
export const SET_BACK = 20;
// While a reason is set aside, one page in this many still tests it.
const RETEST_EVERY = 10;
// A site's plain pages are audited early, and then rarely enough to cost about a hundredth of the work.
const FIRST_AUDITS = [25, 250];
const AUDIT_EVERY = 2500;

export interface PlainCopy {
  /** Why the page itself seems to need a browser. */
  reason: string | undefined;
  hasScripts: boolean;
  /** Whether it has so much text that it cannot be an empty shell. */
  hasSubstance(): boolean;
}

/** The reason to render a page, with its own signs corrected by its site's history. */
export function chooseRenderReason(copy: PlainCopy, { pages, fruitless }: RenderHistory): string | undefined {
  const siteIsSuspect = copy.hasScripts && (fruitless[SITE_REASON] ?? FRUITLESS_ENOUGH) < FRUITLESS_ENOUGH;
  const { reason } = copy;
  const isSetAside = reason && (fruitless[reason] ?? 0) >= FRUITLESS_ENOUGH && pages % RETEST_EVERY !== 0;
  if (reason && !(isSetAside && copy.hasSubstance())) return reason;
  return siteIsSuspect ? SITE_REASON : undefined;
}

export const isAuditDue = ({ pages }: RenderHistory): boolean =>
  FIRST_AUDITS.includes(pages) || pages % AUDIT_EVERY === 0;
