/// <reference lib="dom" />

import type { placeBox } from './place-box.ts';
import type { FrameView, TextQuery, TextSearch } from './session-types.ts';
import type { walkShown } from './walk-shown.ts';

/** Runs in the page. Finds displayed text in one frame, across inline elements and line breaks. */
export function searchText(
  { source, flags, limit, view }: TextQuery & { view: FrameView },
  walk: typeof walkShown,
  place: typeof placeBox,
): TextSearch {
  // About a sentence on each side of a match.
  const CONTEXT_LENGTH = 100;
  const pieces: { node: Text | Element; owner: Element; start: number; end: number }[] = [];
  let text = '';
  const add = (node: Text | Element, owner: Element, piece: string) => {
    pieces.push({ node, owner, start: text.length, end: text.length + piece.length });
    text += piece;
  };
  const separate = ({ display }: CSSStyleDeclaration) => {
    if (display !== 'inline' && display !== 'contents') text += '\n';
  };
  const root: Element = document.documentElement;
  walk(
    root,
    { owner: root, isShown: true },
    (node, style, parent) => {
      if (node instanceof Text && parent.isShown) add(node, parent.owner, node.data);
      if (!(node instanceof Element) || !style) return undefined;
      separate(style);
      const isShown = style.visibility === 'visible';
      if (node instanceof HTMLBRElement) text += '\n';
      if (isShown && node instanceof HTMLInputElement && /^(?:submit|reset|button)$/.test(node.type)) {
        add(node, node, node.value);
      }
      return { owner: style.display === 'contents' ? parent.owner : node, isShown };
    },
    separate,
  );

  /** The box of the part on the first line, whose middle is sure to be on the text. */
  function boxOf(parts: typeof pieces, from: number, to: number): DOMRect | undefined {
    const boxes = parts.flatMap(({ node, start, end }) => {
      if (node instanceof Element) return [node.getBoundingClientRect()];
      const range = document.createRange();
      range.setStart(node, Math.max(from - start, 0));
      range.setEnd(node, Math.min(to, end) - start);
      return Array.from(range.getClientRects());
    });
    const [first, ...others] = boxes.filter(({ width, height }) => width > 0 && height > 0);
    if (!first) return undefined;
    let { left, right } = first;
    for (const box of others) {
      if (box.top >= first.top + first.height / 2 || box.bottom <= first.top) break;
      [left, right] = [Math.min(left, box.left), Math.max(right, box.right)];
    }
    return new DOMRect(left, first.top, right - left, first.height);
  }

  const tidy = (from: number, to: number) => text.slice(Math.max(from, 0), to).replace(/\s+/g, ' ').trim();
  const matches: TextSearch['result']['matches'] = [];
  const reveal: TextSearch['reveal'] = [];
  let at = 0;
  for (const { 0: match, index: from } of text.matchAll(new RegExp(source, flags))) {
    const to = from + match.length;
    while ((pieces[at]?.end ?? Infinity) <= from) at++;
    let last = at;
    while ((pieces[last]?.start ?? Infinity) < to) last++;
    const parts = pieces.slice(at, last);
    const owner = parts[0]?.owner;
    const box = boxOf(parts, from, to);
    if (!owner || !box) continue;
    const { rect, inViewport } = place(owner, box, view);
    matches.push({ text: tidy(from, to), rect, inViewport, context: tidy(from - CONTEXT_LENGTH, to + CONTEXT_LENGTH) });
    reveal.push(() => {
      owner.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
      const moved = boxOf(parts, from, to);
      return moved && { x: moved.x, y: moved.y, width: moved.width, height: moved.height };
    });
    if (matches.length >= limit) break;
  }
  return { result: { matches, opening: tidy(0, text.length).slice(0, CONTEXT_LENGTH * 5) }, reveal };
}
