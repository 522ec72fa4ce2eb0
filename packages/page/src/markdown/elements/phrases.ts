import type { Element } from '../../dom/nodes.ts';
import { BLOCK } from '../../dom/tags.ts';
import { hasText, visibleText } from '../../dom/text.ts';
import { findElement } from '../../dom/walk.ts';
import type { ElementReader } from '../flow.ts';

/** Raised or not, these read the same. */
const PLAIN_WHEN_RAISED = /^(?:st|nd|rd|th|er|re|e|[^\p{L}\p{N}+−-]*)$/u;

const standsApart = ({ name, flags }: Element) => name === 'a' || name === 'br' || (flags & BLOCK) !== 0;

export const marked =
  (mark: number): ElementReader =>
  (element, flow) =>
    flow.readMarked(element, mark);

export const enclosed =
  (opening: string, closing: string): ElementReader =>
  (element, flow) => {
    if (!hasText(element)) return flow.readChildren(element);
    flow.line.text(opening);
    flow.readChildren(element);
    flow.line.text(closing);
  };

/** A control is a box of its own, so its label is no part of the next word. */
export const control: ElementReader = (element, flow) => {
  flow.line.space();
  flow.readChildren(element);
  flow.line.space();
};

/** Markdown has no `sup` or `sub`, and without them 10² would read as 102. A footnote's link stands apart as it is. */
export const script: ElementReader = (element, flow) => {
  const { line } = flow;
  const { name } = element;
  // Inside a link to a footnote, the whole text is raised. After other text of a link, it is an exponent.
  const opensLink = line.link && line.last?.link !== line.link;
  if (line.inCode || opensLink || findElement(element, standsApart) || PLAIN_WHEN_RAISED.test(visibleText(element)))
    return flow.readChildren(element);
  line.add('raw', `<${name}>`);
  flow.readChildren(element);
  line.add('raw', `</${name}>`);
};
