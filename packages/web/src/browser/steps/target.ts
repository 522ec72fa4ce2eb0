import { messageOf } from '@sheaf/contract';
import type { ElementHandle, Locator } from 'playwright-core';
import { readingTime } from '../read-page.ts';
import { step, stepFault, type Turn } from './step.ts';

/** A CSS selector, which stands for its first visible match, or an element. */
export type Target = string | ElementHandle;

/** The page has settled before each step, so an element that is not ready by now is not coming. */
const READY_MS = 4000;
/** An element that is expressly waited for may follow a slow job on the site. */
const AWAITED_MS = 30_000;

/** What Playwright's log says, and what we say. */
const REASONS: [RegExp, string][] = [
  [/while parsing|not a valid selector/, 'The browser cannot read the selector.'],
  [/intercepts pointer events/, 'Another element covers it. Close that one first.'],
  [/not enabled/, 'The element is disabled.'],
  [/not editable|not an <input>|cannot be filled/, 'The element does not take text.'],
  [/Malformed value|Cannot type text/, 'The field does not take text of this form.'],
  [/not attached|context was destroyed|is disposed/, 'The element is no longer on the page.'],
  [/outside of the viewport/, 'The element cannot be scrolled into view.'],
  [/not stable/, 'The element keeps moving.'],
  [/not visible/, 'The element is hidden.'],
];

const matches = ({ tab }: Turn, selector: string) => tab.page.locator(`css=${selector}`);
export const visibleMatches = (turn: Turn, selector: string): Locator =>
  matches(turn, selector).filter({ visible: true });

async function reasonOf(turn: Turn, target: Target, error: unknown): Promise<string> {
  const known = REASONS.find(([sign]) => sign.test(messageOf(error)));
  if (known) return known[1];
  if (typeof target === 'string') {
    if ((await matches(turn, target).count()) === 0) return 'No element matches the selector.';
    if ((await visibleMatches(turn, target).count()) === 0) return 'Every element that matches is hidden.';
  }
  return 'The element did not become ready.';
}

/** Runs `use` on the target, and says why if it cannot be done. */
export async function withElement<T>(
  turn: Turn,
  target: Target,
  use: (element: Locator | ElementHandle, timeout: number) => Promise<T>,
  patienceMs = READY_MS,
): Promise<T> {
  // To Playwright, 0 means for ever.
  const timeout = Math.max(Math.min(patienceMs, readingTime(turn.deadline) - Date.now()), 1);
  try {
    return await use(typeof target === 'string' ? visibleMatches(turn, target).first() : target, timeout);
  } catch (error) {
    throw stepFault(await reasonOf(turn, target, error));
  }
}

/** The target's element, once it is visible. */
export const handleOf = (turn: Turn, target: Target, patienceMs?: number): Promise<ElementHandle> =>
  withElement(
    turn,
    target,
    async (element, timeout) => ('elementHandle' in element ? element.elementHandle({ timeout }) : element),
    patienceMs,
  );

export const waitForElement = (turn: Turn, selector: string): Promise<string[]> =>
  step(turn, () => handleOf(turn, selector, AWAITED_MS));
