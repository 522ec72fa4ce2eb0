import type { BlockNode, InlineNode } from '@sheaf/contract';
import { htmlText } from './html-text.ts';

/** The words of some inlines. An image gives its alternative text, unless `withImages` is off. */
export function inlineText(nodes: InlineNode[], withImages = true): string {
  let text = '';
  for (const node of nodes) {
    if ('content' in node) text += inlineText(node.content, withImages);
    else if (node.type === 'image') text += withImages ? (node.alt ?? '') : '';
    else if (node.type === 'hardbreak') text += '\n';
    else if (node.type !== 'html_inline') text += node.text;
    else if (/^<br\b/i.test(node.text)) text += '\n';
  }
  return text;
}

function blockText(node: BlockNode): string {
  switch (node.type) {
    case 'heading':
      return [inlineText(node.content), blocksText(node.children)].filter(Boolean).join('\n\n');
    case 'paragraph':
      return inlineText(node.content);
    case 'blockquote':
      return blocksText(node.children);
    case 'list':
      return node.items.map((item) => blocksText(item.children, '\n')).join('\n');
    case 'table':
      return [node.header, ...node.rows]
        .map((row) => row.map((cell) => inlineText(cell).replace(/[\t\n]/g, ' ')).join('\t'))
        .join('\n');
    case 'code_block':
      return node.text;
    case 'html_block':
      return htmlText(node.text);
    case 'thematic_break':
      return '';
  }
}

export const blocksText = (nodes: BlockNode[], separator = '\n\n'): string =>
  nodes.map(blockText).filter(Boolean).join(separator);
