import type { Frame, JSHandle, Locator, Page } from 'playwright-core';
import { frameView, placeBox } from '#in-page';
import { LATE, within } from '../../waiting.ts';
import { sourceOf } from '../frames.ts';
import type { FrameView } from '../in-page/session-types.ts';

/** A frame that is silent for this long is hung or still loading, and must not hold up the rest of the page. */
const FRAME_MS = 5000;
/** A search for a selector is repeated, so it gives a silent frame less time. */
const SEARCH_MS = 1500;
/** More than any page shows but for advertisements. */
const MAX_FRAMES = 50;

const FRAMES_LEFT_OUT = 'Some frames did not answer, or there were too many, so they are left out.';

type InPage = (...args: never[]) => unknown;

/** `main` for Playwright, which sends a function as its source text. It is called with `helpers` after its arguments. */
export function withHelpers<Result>(main: (...args: never[]) => Result, ...helpers: InPage[]) {
  const source = `(...args) => (${sourceOf(main)})(...args, ${helpers.map(sourceOf).join(', ')})`;
  return Object.assign((): Result => main(), { toString: () => source });
}

/** Nothing if the frame is hidden. */
export async function viewOf(page: Page, frame: Frame): Promise<FrameView | undefined> {
  const parent = frame.parentFrame();
  if (!parent) return { x: 0, y: 0, clip: { x: 0, y: 0, width: 0, height: 0, ...page.viewportSize() }, covered: false };
  const outer = await viewOf(page, parent);
  if (!outer) return undefined;
  const owner = await frame.frameElement();
  return owner.evaluate(withHelpers(frameView, placeBox), outer).finally(() => release(owner));
}

/** A handle whose document has gone needs no release. */
export const release = (handle: JSHandle): void => void handle.dispose().catch(() => {});

// A lazy frame has no address until it is scrolled to.
const childrenOf = (page: Page) => page.frames().filter((frame) => frame.parentFrame() && frame.url());

/** The frames that the page shows, of any site, in which `find` has a match. */
export async function framesWith(page: Page, find: (frame: Frame) => Locator): Promise<Frame[]> {
  const hasMatch = async (frame: Frame) => (await find(frame).count()) > 0 && (await viewOf(page, frame)) !== undefined;
  const frames = childrenOf(page).slice(0, MAX_FRAMES);
  const answers = await Promise.all(frames.map((frame) => within(SEARCH_MS, hasMatch(frame)).catch(() => false)));
  return frames.filter((_, index) => answers[index] === true);
}

/** Runs a script in the page and each frame that it shows, of any site. Each handle must be released. */
export async function inEachFrame<Kept extends { result: unknown }>(page: Page, script: () => Kept, input: object) {
  const visit = async (frame: Frame) => {
    const view = await viewOf(page, frame);
    if (!view) return [];
    const handle: JSHandle<Kept> = await frame.evaluateHandle(script, { ...input, view });
    return [{ frame, handle, result: await handle.evaluate((kept): Kept['result'] => kept.result) }];
  };
  const children = childrenOf(page);
  const [main, ...others] = await Promise.all([
    visit(page.mainFrame()),
    // A frame that is removed meanwhile is no longer part of the page.
    ...children.slice(0, MAX_FRAMES).map((frame) => within(FRAME_MS, visit(frame)).catch(() => [])),
  ]);
  return {
    parts: [...main, ...others.flatMap((part) => (part === LATE ? [] : part))],
    warning: children.length > MAX_FRAMES || others.includes(LATE) ? FRAMES_LEFT_OUT : undefined,
  };
}
