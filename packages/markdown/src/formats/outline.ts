import GithubSlugger, { slug } from 'github-slugger';
import type { BlockOf, MarkdownDocument } from '../document.ts';
import { inlineText } from '../text/plain-text.ts';

/** For a heading of which GitHub's rule leaves nothing. */
const FALLBACK_ID = 'section';
const PREAMBLE_ID = 'preamble';

export interface Heading {
  node: BlockOf<'heading'>;
  id: string;
  level: number;
  title: string;
  breadcrumb: string;
  parent: Heading | undefined;
  /** From 0. */
  line: number;
}

interface Outline {
  /** The headings that divide the document: not those within a quote or a list. */
  headings: Heading[];
  /** The id of every heading. */
  ids: Map<BlockOf<'heading'>, string>;
  preambleId: string;
}

export function outlineOf(document: MarkdownDocument): Outline {
  const slugger = new GithubSlugger();
  const headings: Heading[] = [];
  const ids: Outline['ids'] = new Map();
  for (const { node, line, nested } of document.headings) {
    const name = inlineText(node.content, false).replaceAll('\t', ' ');
    const id = slugger.slug(slug(name) || FALLBACK_ID);
    ids.set(node, id);
    if (nested) continue;
    let parent = headings.at(-1);
    while (parent && parent.level >= node.level) parent = parent.parent;
    const title = (name.trim() || inlineText(node.content).trim()).replaceAll('\n', ' ');
    const breadcrumb = parent ? `${parent.breadcrumb} > ${title}` : title;
    headings.push({ node, id, level: node.level, title, breadcrumb, parent, line: line - 1 });
  }
  // Named last, so that it takes no id from a heading.
  return { headings, ids, preambleId: slugger.slug(PREAMBLE_ID) };
}
