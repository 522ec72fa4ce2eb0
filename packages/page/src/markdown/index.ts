import TurndownService from 'turndown';
import { type Content, copyElements } from '../content/select.ts';
import type { Element } from '../dom/nodes.ts';
import type { Page } from '../page.ts';
import { readElement } from './elements/index.ts';
import { Flow } from './flow.ts';
import { RULES } from './rules/index.ts';
import { MarkdownNode } from './tree.ts';

const turndown = new TurndownService({ preformattedCode: true }).addRule('sheaf', {
  filter: () => true,
  replacement: (content, node: unknown) =>
    node instanceof MarkdownNode ? (RULES[node.nodeName]?.(content, node) ?? content) : content,
});

export function toMarkdown({ root, baseUrl, markdown }: Content): string {
  if (markdown !== undefined) return markdown;
  const flow = new Flow(root, baseUrl, readElement);
  return turndown.turndown(flow.build());
}

export function elementToMarkdown({ baseUrl }: Page, element: Element): string {
  const root = copyElements([element], { removeBase64Images: true, blockAds: false });
  return toMarkdown({ root, baseUrl, warnings: [] });
}
