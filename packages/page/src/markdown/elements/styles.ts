import type { Element } from '../../dom/nodes.ts';
import type { ElementReader } from '../flow.ts';
import { EMPHASIS, STRIKETHROUGH, STRONG } from '../inline/line.ts';

const MARKS: [RegExp, number][] = [
  [/font-weight: ?(?:bold|[6-9]00)/, STRONG],
  [/font-style: ?italic/, EMPHASIS],
  [/text-decoration(?:-line)?: ?line-through/, STRIKETHROUGH],
];

/** Editors write emphasis as a style, and shops strike out an old price that way. */
export const span: ElementReader = (element, flow) => {
  const style = element.getAttribute('style');
  if (!style) return flow.readChildren(element);
  const isBlock = !flow.line.inCode && /display: ?block/.test(style);
  if (isBlock) flow.endLine();
  flow.readMarked(
    element,
    MARKS.reduce((marks, [pattern, mark]) => (pattern.test(style) ? marks | mark : marks), 0),
  );
  if (isBlock) flow.endLine();
};

/** Whether line breaks in the element's text are displayed, as in many posts and reviews. */
export function showsLineBreaks({ attributes }: Element): boolean {
  for (let i = 0; i < attributes.length; i += 2) {
    const name = attributes[i];
    if (name === 'style' && /white-space: ?(?:pre|break-spaces)/.test(attributes[i + 1] ?? '')) return true;
    if (name === 'class' && attributes[i + 1]?.includes('whitespace-pre')) return true;
  }
  return false;
}
