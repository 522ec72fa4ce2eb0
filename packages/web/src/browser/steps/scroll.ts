import { scrollWithin } from '#in-page';
import { sourceOf } from '../frames.ts';
import { readingTime } from '../read-page.ts';
import { bounded, step, type Turn } from './step.ts';
import { handleOf, type Target, withElement } from './target.ts';

type Direction = 'up' | 'down';

/** Time enough for one more scroll to load, and for the page to be read. */
const ROUND_MS = 2000;
const UNFINISHED = 'Scrolling stopped while content was still loading. Raise maxScrolls or timeout.';

/** Says whether anything moved. */
async function move(turn: Turn, direction: Direction, target: Target | undefined, toEnd: boolean): Promise<boolean> {
  const element = await handleOf(turn, target ?? (await turn.tab.page.locator(':root').first().elementHandle()));
  // Playwright sends a function as its source text.
  const inPage = Object.assign(() => false, { toString: () => sourceOf(scrollWithin) });
  return element.evaluate(inPage, { sign: direction === 'up' ? -1 : 1, toEnd });
}

/** Scrolls the page, or the box that holds the target, by its own height. */
export const scroll = (turn: Turn, direction: Direction, target?: Target): Promise<string[]> =>
  step(turn, () => move(turn, direction, target, false));

/** Scrolls to the end again and again, until that brings nothing new. */
export async function scrollToEnd(
  turn: Turn,
  direction: Direction,
  target: Target | undefined,
  maxScrolls: number,
): Promise<string[]> {
  const { frames, page } = turn.tab;
  const size = async () => (await bounded(turn, () => frames.inspect(new URL(page.url()), 0, false))).characters;
  const until = readingTime(turn.deadline) - ROUND_MS;
  let before = await size();
  for (let scrolls = 1; ; scrolls++) {
    let hasMoved = false;
    const warnings = await step(turn, async () => {
      hasMoved = await move(turn, direction, target, true);
    });
    const after = await size();
    if (!hasMoved && after <= before) return warnings;
    if (scrolls >= maxScrolls || Date.now() > until) return after > before ? [UNFINISHED] : warnings;
    before = after;
  }
}

export const scrollTo = (turn: Turn, target: Target): Promise<string[]> =>
  step(turn, () => withElement(turn, target, (element, timeout) => element.scrollIntoViewIfNeeded({ timeout })));
