import { resolveImageUrl, resolveUrl } from '../addresses/resolve.ts';
import { DOCUMENT, Element, Text } from '../dom/nodes.ts';
import { innerHtml, outerHtml } from '../dom/serialize.ts';
import { REMOVED_IMAGE } from './images.ts';
import type { Content } from './select.ts';

/** Attributes that only describe. Any other may run code, load something or style the page. */
const INERT_ATTRIBUTE =
  /^(?:(?:data|aria)-[\w-]+|abbr|align|alt|alttext|checked|class|colspan|content|controls|datetime|dir|disabled|display|encoding|headers|height|id|itemprop|itemscope|itemtype|lang|mathvariant|open|rel|reversed|role|rowspan|scope|span|start|title|type|value|width)$/;
const ADDRESS_ATTRIBUTES = new Set(['href', 'src', 'poster', 'cite']);
/** Elements that act on the document, which `includeTags` can bring this far, and names that are no names. */
const UNSAFE_NAME = /^(?:animate\w*|applet|base|embed|frame|frameset|link|meta|object|set)$|[^a-z\d-]/;

function safeValue(element: Element, name: string, value: string, baseUrl: string): string | undefined {
  if (!ADDRESS_ATTRIBUTES.has(name)) return INERT_ATTRIBUTE.test(name) ? value : undefined;
  if (element.name !== 'img') return resolveUrl(value, baseUrl);
  return value === REMOVED_IMAGE ? value : resolveImageUrl(value, baseUrl);
}

function sanitize(element: Element, baseUrl: string): Element {
  const attributes: string[] = [];
  for (let i = 0; i < element.attributes.length; i += 2) {
    const name = element.attributes[i] ?? '';
    const value = safeValue(element, name, element.attributes[i + 1] ?? '', baseUrl);
    if (value !== undefined) attributes.push(name, value);
  }
  const copy = new Element(UNSAFE_NAME.test(element.name) ? 'span' : element.name, attributes);
  for (let node = element.firstChild; node; node = node.nextSibling) {
    copy.append(node.nodeType === 3 ? new Text(node.data) : sanitize(node, baseUrl));
  }
  return copy;
}

/** The content as an HTML fragment with absolute addresses and nothing that runs. */
export function toHtml({ root, baseUrl }: Content): string {
  const safe = sanitize(root, baseUrl);
  return (root.name === 'body' || root.name === DOCUMENT ? innerHtml(safe) : outerHtml(safe)).trim();
}
