import { type Element, type Page, walk } from '@sheaf/page';

/** Keeping the lowest hashes is a fair sample of a page's features, and the same sample on every page. */
const SIZE = 128;
/** Optional parts leave pages of one template with well over this share of their features in common. */
const LEAST_LIKENESS = 0.5;
/** What a site's templates share, and what holds no layout. */
const SKIPPED_TAGS = new Set(['head', 'script', 'style', 'noscript', 'template', 'svg', 'nav', 'footer', 'select']);
const FRAME_NAME = /^(?:(?:site|global|top)[-_]?)?(?:header|footer|nav|navbar|navigation|menu|masthead)$/i;
/** Without a class, these vary with what an author wrote. */
const PROSE_TAG =
  /^(?:p|a|b|i|u|em|strong|br|hr|sup|sub|code|pre|img|span|font|blockquote|figure|figcaption|[uo]l|li|h[2-6])$/;

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 0;
}

/** Later classes tell states, and digits tell one page or row from another. */
function nameOf(element: Element): string {
  const name = element.getAttribute('class')?.trim() || element.getAttribute('id') || '';
  const end = name.search(/[\s\d]/);
  return end < 0 ? name : name.slice(0, end);
}

/** A fingerprint of the page's layout: which kinds of element it has, and within which. Repeats count once. */
export function templateOf(page: Page): number[] {
  const features = new Set<string>();
  const kinds: string[] = [];
  let openContent = 0;
  const isContent = ({ name }: Element) => name === 'main' || name === 'article';
  walk(
    page.root,
    (node) => {
      if (node.nodeType !== 1 || SKIPPED_TAGS.has(node.name)) return false;
      const name = node.name === 'html' || node.name === 'body' ? '' : nameOf(node);
      if (!openContent && (node.name === 'header' || FRAME_NAME.test(name))) return false;
      if (isContent(node)) openContent++;
      const around = kinds.at(-1) ?? '';
      const kind = `${node.name}.${name}`;
      if (name || !(PROSE_TAG.test(node.name) || /^(?:#document|html|body|main)$/.test(node.name)))
        features.add(`${around}>${kind}`);
      return kinds.push(name ? kind : around);
    },
    (element) => {
      if (isContent(element)) openContent--;
      kinds.pop();
    },
  );
  return [...new Set([...features].map(hashOf))].sort((a, b) => a - b).slice(0, SIZE);
}

export function isSameTemplate(a: number[], b: number[]): boolean {
  const [left, right] = [new Set(a), new Set(b)];
  const sample = [...new Set([...a, ...b])].sort((x, y) => x - y).slice(0, SIZE);
  return sample.filter((hash) => left.has(hash) && right.has(hash)).length >= LEAST_LIKENESS * sample.length;
}
