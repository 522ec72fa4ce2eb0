/// <reference lib="dom" />

import type { placeBox } from './place-box.ts';
import type { FrameView } from './session-types.ts';

/** Runs in the page. Gives the view of the frame that `owner` holds, or nothing if it is hidden. */
export function frameView(owner: unknown, outer: FrameView, place: typeof placeBox): FrameView | undefined {
  if (!(owner instanceof Element) || !owner.checkVisibility({ visibilityProperty: true })) return undefined;
  const box = owner.getBoundingClientRect();
  if (box.width <= 1 || box.height <= 1) return undefined;
  const { rect, covered, inViewport } = place(owner, box, outer);
  const { paddingLeft, paddingTop } = getComputedStyle(owner);
  const [left, top] = [Math.max(rect.x, outer.clip.x), Math.max(rect.y, outer.clip.y)];
  const width = Math.min(rect.x + rect.width, outer.clip.x + outer.clip.width) - left;
  const height = Math.min(rect.y + rect.height, outer.clip.y + outer.clip.height) - top;
  return {
    x: rect.x + owner.clientLeft + Number.parseFloat(paddingLeft),
    y: rect.y + owner.clientTop + Number.parseFloat(paddingTop),
    clip: { x: left, y: top, width: inViewport ? width : 0, height },
    covered,
  };
}
