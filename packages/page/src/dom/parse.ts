import { LIMITS } from '@sheaf/contract';
import type { Element } from './nodes.ts';
import { limitDepth } from './parser/flatten.ts';
import { composeShadowRoot } from './parser/shadow-roots.ts';
import { readTokens } from './parser/tokens.ts';
import { TreeBuilder } from './parser/tree-builder.ts';

/** Returns the document, which always holds `html` with `head` and `body`. Warnings are added to `warnings`. */
export function parseHtml(html: string, warnings: string[] = []): Element {
  const builder = new TreeBuilder();
  const unixLines = html.includes('\r') ? html.replace(/\r\n?/g, '\n') : html;
  readTokens(unixLines.includes('\0') ? unixLines.replaceAll('\0', '') : unixLines, builder);
  const { open, shadowRoots } = builder;
  // Outer roots go first, while the slots of inner ones are still out of reach in their templates.
  for (const template of shadowRoots) composeShadowRoot(template);
  if ((open.deepest > LIMITS.pageDepth || shadowRoots.length > 0) && limitDepth(open.document)) {
    warnings.push(`The page nests elements more than ${LIMITS.pageDepth} deep; the deeper ones were flattened.`);
  }
  return open.document;
}
