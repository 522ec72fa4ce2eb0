import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SheafError } from '@sheaf/contract';
import type { ElementHandle, Frame, Locator } from 'playwright-core';
import { readingTime } from '../read-page.ts';
import { framesWith } from './frames.ts';
import { step, stepFault, type Turn } from './step.ts';

/** A CSS selector, which stands for its first visible match, or an element. */
export type Target = string | ElementHandle;

/** The page has settled before each step, so an element that is not ready by now is not coming. */
const READY_MS = 4000;
/** An element that is expressly waited for may follow a slow job on the site. */
const AWAITED_MS = 30_000;
/** As often as Playwright looks for an element at first. */
const LOOK_EVERY_MS = 100;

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

/** A locator for each document that has a match. Frames count only if the page itself has none, hidden or not. */
async function matches({ tab: { page } }: Turn, selector: string, visible?: true): Promise<Locator[]> {
  const main = page.mainFrame();
  const all = (frame: Frame) => frame.locator(`css=${selector}`);
  const find = (frame: Frame) => all(frame).filter({ visible });
  if ((await find(main).count()) > 0) return [find(main)];
  return (await all(main).count()) > 0 ? [] : (await framesWith(page, find)).map(find);
}

export const visibleMatches = (turn: Turn, selector: string): Promise<Locator[]> => matches(turn, selector, true);

async function firstVisible(turn: Turn, selector: string, until: number): Promise<Locator> {
  for (const { signal } = turn.tab; ; await sleep(LOOK_EVERY_MS, undefined, { signal })) {
    const [found] = await visibleMatches(turn, selector);
    if (found) return found.first();
    if (Date.now() < until) continue;
    const isHidden = (await matches(turn, selector)).length > 0;
    throw stepFault(isHidden ? 'Every element that matches is hidden.' : 'No element matches the selector.');
  }
}

/** Says why Playwright could not do a thing. */
export function elementFault(error: unknown): never {
  if (error instanceof SheafError) throw error;
  throw stepFault(REASONS.find(([sign]) => sign.test(messageOf(error)))?.[1] ?? 'The element did not become ready.');
}

/** Runs `use` on the target, and says why if it cannot be done. */
export async function withElement<T>(
  turn: Turn,
  target: Target,
  use: (element: Locator | ElementHandle, timeout: number) => Promise<T>,
  patienceMs = READY_MS,
): Promise<T> {
  const until = Math.min(Date.now() + patienceMs, readingTime(turn.deadline));
  const element = typeof target === 'string' ? await firstVisible(turn, target, until).catch(elementFault) : target;
  // To Playwright, 0 means for ever.
  const timeout = Math.max(Math.min(READY_MS, readingTime(turn.deadline) - Date.now()), 1);
  return use(element, timeout).catch(elementFault);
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
