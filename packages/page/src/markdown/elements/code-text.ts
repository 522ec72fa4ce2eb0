import type { Element, Text } from '../../dom/nodes.ts';
import { BLOCK } from '../../dom/tags.ts';
import { isBlank } from '../../dom/text.ts';
import { walk } from '../../dom/walk.ts';

const GUTTER =
  /(?:^|[\s_-])(?:gutter|linenos?|linenodiv|line[-_]?(?:numbers?|nums?|no)(?:-rows)?|lnt?|blob-num|ln-numbers|(?:crayon|highlighter)-nums)(?:\s|$)/i;
const LINE = /(?:^|\s)(?:line|code-line|token-line|cm-line|ec-line)(?:\s|$)/;
const TOOLBAR = /(?:^|[\s_-])(?:copy|toolbar|clipboard)(?:$|[\s_-])/i;

const classOf = (element: Element) => element.getAttribute('class') ?? '';

/** Code that has numbers beside it bears the same class names, so a gutter must hold nothing but numbers. */
export const isGutter = (element: Element): boolean =>
  GUTTER.test(classOf(element)) && !/[^\d\s.:|]/.test(element.textContent);

/** With inline styles, a line's number is known only by being kept out of a selection. */
const isUnselectable = (element: Element) =>
  /user-select: ?none/.test(element.getAttribute('style') ?? '') && /^[\d\s]+$/.test(element.textContent);

/** Holds an empty line open, beside the break that ends it. */
const isStrut = ({ data, parentNode }: Text) =>
  data === '\n' && Boolean(parentNode?.getAttribute('style')?.includes('inline-block'));

const isControl = (element: Element) => element.name === 'button' || TOOLBAR.test(classOf(element));

const isLine = (element: Element) => (element.flags & BLOCK && element.name !== 'td') || LINE.test(classOf(element));

/** The source of highlighted code, whether its lines end in a line break, a `<br>` or with an element of their own. */
export function codeText(root: Element): string {
  const parts: string[] = [];
  const lineStarts: number[] = [];
  let atLineStart = true;
  /** A line's element has ended. The markup may still supply that line's break. */
  let owesBreak = false;
  const write = (text: string) => {
    if (owesBreak && text[0] !== '\n') parts.push('\n');
    parts.push(text);
    owesBreak = false;
    atLineStart = text.endsWith('\n');
  };
  walk(
    root,
    (node) => {
      if (node.nodeType === 3) {
        if (node.data && !isStrut(node) && !(node.parentNode?.name === 'tr' && isBlank(node.data))) write(node.data);
      } else if (node.name === 'br') write('\n');
      else if (node !== root && (isGutter(node) || isUnselectable(node) || isControl(node))) return false;
      else if (isLine(node)) {
        if (owesBreak || (!atLineStart && node.flags & BLOCK)) write('\n');
        lineStarts.push(parts.length);
      }
      return true;
    },
    (element) => {
      if (element.name === 'br' || !isLine(element)) return;
      const isEmptyLine = lineStarts.pop() === parts.length && (element.name === 'tr' || LINE.test(classOf(element)));
      owesBreak ||= !atLineStart || isEmptyLine;
    },
  );
  return parts
    .join('')
    .replace(/^\u00a0$/gm, '')
    .replaceAll('\u00a0', ' ')
    .replace(/\n$/, '');
}
