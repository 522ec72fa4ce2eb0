import { DOCUMENT, Element } from '../dom/nodes.ts';
import { selectAll } from '../dom/select.ts';
import { walk } from '../dom/walk.ts';
import type { Page } from '../page.ts';
import { copyBody } from './body.ts';
import { type CopyOptions, copyReadable } from './copy.ts';
import { REMOVED_IMAGE } from './images.ts';
import { copyMainContent } from './main/index.ts';

export interface ContentOptions {
  onlyMainContent?: boolean | undefined;
  includeTags?: readonly string[] | undefined;
  excludeTags?: readonly string[] | undefined;
  removeBase64Images?: boolean | undefined;
  blockAds?: boolean | undefined;
}

/** The part of a page that was asked for, in a tree of its own. */
export interface Content {
  root: Element;
  baseUrl: string;
  /** The Markdown of a file that was text to begin with. */
  markdown?: string | undefined;
  warnings: string[];
}

const matchesOf = (root: Element, selectors: readonly string[]) =>
  new Set(selectors.flatMap((selector) => selectAll(root, selector)));

/** A row, an item or code keeps its meaning only inside its kind of parent. */
function wrapperFor({ name, parentNode }: Element): Element {
  if (name === 'tr' || name === 'tbody' || name === 'thead') return new Element('table');
  return parentNode && (name === 'li' || parentNode.name === 'pre') ? parentNode.shallowCopy() : new Element('div');
}

/** Copies of the chosen elements under one root. */
export function copyElements(elements: readonly Element[], options: CopyOptions): Element {
  const root = new Element(DOCUMENT);
  let wrapper: Element | undefined;
  for (const [index, element] of elements.entries()) {
    const copy = copyReadable(element, options);
    if (!copy) continue;
    const sharesWrapper = /^(?:li|tr)$/.test(element.name) && elements[index - 1]?.parentNode === element.parentNode;
    if (!wrapper || !sharesWrapper) wrapper = root.append(wrapperFor(element));
    wrapper.append(copy);
  }
  return root;
}

function outermost(root: Element, included: ReadonlySet<Element>, excluded: ReadonlySet<Element>): Element[] {
  const found: Element[] = [];
  walk(root, (node) => {
    if (node.nodeType === 3 || excluded.has(node)) return false;
    if (included.has(node)) found.push(node);
    return !included.has(node);
  });
  return found;
}

/** Options left out are off. `includeTags` replaces the search for the main content; `excludeTags` beats both. */
export function selectContent(page: Page, options: ContentOptions = {}): Content {
  const { includeTags = [], excludeTags = [], removeBase64Images = false, blockAds = false } = options;
  const { baseUrl } = page;
  const excluded = matchesOf(page.root, excludeTags);
  const included = matchesOf(page.root, includeTags);
  const copyOptions = { excluded, removeBase64Images, blockAds };
  const isFile = page.markdown !== undefined;
  // A file's own Markdown is whole, and has no embedded images.
  const wantsImages = !removeBase64Images && page.markdown?.includes(REMOVED_IMAGE);
  if (isFile && includeTags.length + excludeTags.length === 0 && !wantsImages) {
    return { root: copyBody(page.root, copyOptions), baseUrl, markdown: page.markdown, warnings: [] };
  }
  if (includeTags.length > 0) {
    const warnings = included.size ? [] : [`includeTags matched nothing on the page: ${includeTags.join(', ')}`];
    return { root: copyElements(outermost(page.root, included, excluded), copyOptions), baseUrl, warnings };
  }
  const copy = options.onlyMainContent && !isFile ? copyMainContent : copyBody;
  return { root: copy(page.root, copyOptions), baseUrl, warnings: [] };
}
