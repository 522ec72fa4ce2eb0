import type { ElementReader } from '../flow.ts';
import { MarkdownNode } from '../tree.ts';

export const quote: ElementReader = (element, flow) => {
  if (flow.isInline || !flow.canNest) return flow.readBlock(element);
  const node = new MarkdownNode('quote');
  flow.within(node, () => flow.readChildren(element));
  if (node.last) flow.addBlock(node);
};
