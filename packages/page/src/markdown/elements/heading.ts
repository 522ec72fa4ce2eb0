import { findElement } from '../../dom/walk.ts';
import type { ElementReader } from '../flow.ts';
import { STRONG } from '../inline/line.ts';
import { MarkdownNode } from '../tree.ts';

/** A term, a summary or a legend: a title with no level. */
export const title: ElementReader = (element, flow) => {
  flow.endLine();
  flow.readMarked(element, STRONG);
  flow.endLine();
};

export const heading: ElementReader = (element, flow) => {
  const { line, cardLink } = flow;
  // A heading that was never closed holds the blocks after it, which must not become one line.
  const holdsBlocks = findElement(element, ({ name }) => name === 'pre' || name === 'table' || name === 'li');
  flow.endLine();
  if (cardLink?.heading === element) line.link = { address: cardLink.address };
  if (holdsBlocks) flow.readBlock(element);
  else if (flow.isInline) title(element, flow);
  else {
    const marker = '#'.repeat(Number(element.name[1]));
    flow.heading = marker;
    flow.readChildren(element);
    flow.heading = '';
    flow.finishLine(new MarkdownNode('heading', marker));
  }
  if (cardLink?.heading === element) line.link = undefined;
};
