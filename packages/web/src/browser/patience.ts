import type { Inspection } from '#in-page';

/** How long each sign of more content is waited for. */
interface Patience {
  /** With no change to the page and no request ending. */
  quietMs: number;
  /** The longest timer that counts. */
  timerMs: number;
  /** How long a request may stall. */
  requestMs: number;
  totalMs: number;
  awaitsPolls: boolean;
}

export const COMPLETE: Patience = {
  // Several frames: enough for a framework to draw what it has just received.
  quietMs: 100,
  // Longer timers are nearly all for pop-ups, sessions and analytics.
  timerMs: 2000,
  // A slow API answers within three seconds; a long poll does not.
  requestMs: 4000,
  // A feed that never stops growing has shown enough by now.
  totalMs: 8000,
  awaitsPolls: false,
};
/** A blank page, or one that says little but "Loading…", is worth so little that waiting costs less than leaving. */
const UNFINISHED: Patience = { quietMs: 1500, timerMs: 10_000, requestMs: 15_000, totalMs: 20_000, awaitsPolls: true };
/** Beside a full text, a placeholder is often a widget that loads only when it is scrolled to. */
const PARTIAL: Patience = { quietMs: 500, timerMs: 4000, requestMs: 8000, totalMs: 10_000, awaitsPolls: false };
/** More than the menus and footer of most sites. */
const FULL_TEXT_CHARACTERS = 3000;

/** No page is waited for any longer, whatever still holds it up. */
export const LONGEST_MS = UNFINISHED.totalMs + COMPLETE.requestMs;

export function patienceFor({ isBlank, hasPlaceholder, characters }: Inspection): Patience {
  if (!isBlank && !hasPlaceholder) return COMPLETE;
  return characters < FULL_TEXT_CHARACTERS ? UNFINISHED : PARTIAL;
}
