import type { ElementReader } from '../flow.ts';
import { MarkdownNode } from '../tree.ts';

/** Two in a row part paragraphs. */
export const lineBreak: ElementReader = (_, flow) => {
  if (flow.heading || flow.line.endsInBreak) flow.endLine();
  else flow.line.break();
};

export const divider: ElementReader = (_, flow) => {
  flow.endLine();
  const { last } = flow.container;
  if (!flow.isInline && last && last.nodeName !== 'divider') flow.addBlock(new MarkdownNode('divider'));
};
