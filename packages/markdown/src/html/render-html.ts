import type { MarkdownDocument } from '../document.ts';
import { outlineOf } from '../formats/outline.ts';
import { treeToHtml } from './tree-to-html.ts';

/** The document as HTML that is safe to show. Headings carry their sections' ids. */
export async function renderHtml(document: MarkdownDocument): Promise<string> {
  const { sanitize } = await import('./sanitize.ts');
  return sanitize(treeToHtml(document.tree.children, outlineOf(document).ids));
}
