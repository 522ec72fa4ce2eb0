import type { ElementReader } from '../flow.ts';
import { MarkdownNode } from '../tree.ts';

export const lineBreak: ElementReader = (_, flow) => flow.breakLine();

export const divider: ElementReader = (_, flow) => {
  flow.endLine();
  const { last } = flow.container;
  if (!flow.isInline && last && last.nodeName !== 'divider') flow.addBlock(new MarkdownNode('divider'));
};
