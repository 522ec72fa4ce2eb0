/// <reference lib="dom" />

import type { Rect } from '@sheaf/contract';
import type { FrameView, Placing } from './session-types.ts';

/** Runs in the page. Says where a box of `element` lies in the tab's viewport, and whether it can be reached there. */
export function placeBox(element: Element, box: Rect, view: FrameView): Placing {
  const parentOf = (node: Element) =>
    node.assignedSlot ?? (node.parentNode instanceof ShadowRoot ? node.parentNode.host : node.parentElement);
  const lineOf = (start: Element | null) => {
    const line = new Set<Element>();
    // A form's field named "parentElement" would make a loop.
    for (let node = start; node instanceof Element && !line.has(node); node = parentOf(node)) line.add(node);
    return [...line];
  };
  const round = (value: number) => Math.round(value * 10) / 10;
  const { clip } = view;
  const rect = {
    x: round(box.x + view.x),
    y: round(box.y + view.y),
    width: round(box.width),
    height: round(box.height),
  };
  const [left, right] = [Math.max(rect.x, clip.x), Math.min(rect.x + rect.width, clip.x + clip.width)];
  const [top, bottom] = [Math.max(rect.y, clip.y), Math.min(rect.y + rect.height, clip.y + clip.height)];
  if (left >= right || top >= bottom) return { rect, inViewport: false, covered: false };

  const [x, y] = [(left + right) / 2 - view.x, (top + bottom) / 2 - view.y];
  let hit = document.elementFromPoint(x, y);
  while (hit?.shadowRoot instanceof ShadowRoot) {
    const inner = hit.shadowRoot.elementFromPoint(x, y);
    if (!inner || inner === hit) break;
    hit = inner;
  }
  const isOwn = (node: Element) => node === element || (node instanceof HTMLLabelElement && node.control === element);
  const isSlotted = element.getRootNode() === hit?.shadowRoot;
  if (isSlotted || lineOf(hit).some(isOwn)) return { rect, inViewport: true, covered: view.covered };

  const isScrolledAway = lineOf(parentOf(element)).some((pane) => {
    if (pane === document.body || pane === document.documentElement) return false;
    const edge = pane.getBoundingClientRect();
    const isOutside = x < edge.left || x > edge.right || y < edge.top || y > edge.bottom;
    return isOutside && getComputedStyle(pane).overflow !== 'visible';
  });
  return { rect, inViewport: !isScrolledAway, covered: !isScrolledAway };
}
