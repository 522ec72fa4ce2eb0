/// <reference lib="dom" />

/** Runs in the page. Scrolls the nearest box that holds `start`, and says whether it moved. */
export async function scrollWithin(
  start: unknown,
  { sign, toEnd }: { sign: number; toEnd: boolean },
): Promise<boolean> {
  // A feed is followed this many screens in one go, a frame for each, so that all on the way comes into view.
  const MAX_SCREENS = 30;
  const root = document.scrollingElement ?? document.documentElement;
  const overflows = (box: Element) => box.scrollHeight > box.clientHeight + 1;
  const scrolls = (box: Element) =>
    overflows(box) && box !== document.body && /auto|scroll/.test(getComputedStyle(box).overflowY);
  const area = (box: Element) => box.clientWidth * box.clientHeight;

  let box = start instanceof Element ? start : null;
  while (box && !scrolls(box)) box = box.parentElement;
  // Many applications fill the window, and scroll a pane of their own.
  if (!box && !overflows(root)) {
    const panes = Array.from(document.querySelectorAll('*')).filter(scrolls);
    box = panes.sort((one, other) => area(other) - area(one))[0] ?? (overflows(document.body) ? document.body : null);
  }
  box ??= root;

  const from = box.scrollTop;
  for (let screens = toEnd ? MAX_SCREENS : 1; screens > 0; screens--) {
    const top = box.scrollTop;
    box.scrollBy({ top: sign * Math.min(box.clientHeight, innerHeight), behavior: 'instant' });
    await new Promise(requestAnimationFrame);
    if (box.scrollTop === top) break;
  }
  return box.scrollTop !== from;
}
