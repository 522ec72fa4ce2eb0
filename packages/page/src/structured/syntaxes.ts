import { resolveUrl } from '../addresses/resolve.ts';
import type { Element } from '../dom/nodes.ts';
import { visibleText } from '../dom/text.ts';

/** The attributes by which a notation marks items up. */
export interface Syntax {
  scope: string;
  type: string;
  property: string;
  /** In order of preference. */
  ids: string[];
  reference?: string;
  /** An attribute that makes any element's value an address. */
  resource?: string;
}

export const MICRODATA: Syntax = {
  scope: 'itemscope',
  type: 'itemtype',
  property: 'itemprop',
  ids: ['itemid'],
  reference: 'itemref',
};

export const RDFA: Syntax = {
  scope: 'typeof',
  type: 'typeof',
  property: 'property',
  ids: ['resource', 'about', 'href', 'src'],
  resource: 'resource',
};

const ADDRESS_ATTRIBUTES = new Map([
  ...['a', 'area', 'link'].map((name) => [name, 'href'] as const),
  ...['audio', 'embed', 'iframe', 'img', 'source', 'track', 'video'].map((name) => [name, 'src'] as const),
  ['object', 'data'],
]);

const VALUE_ATTRIBUTES = new Map([
  ['data', 'value'],
  ['meter', 'value'],
  ['time', 'datetime'],
]);

export const tokensOf = (element: Element, attribute: string | undefined): string[] =>
  attribute ? [...new Set(element.getAttribute(attribute)?.match(/\S+/g))] : [];

export function idOf(element: Element, { ids }: Syntax, baseUrl: string): string | undefined {
  return resolveUrl(ids.map((name) => element.getAttribute(name)).find(Boolean), baseUrl);
}

/** The standard reads `content` on `<meta>` alone, but schema.org's examples put it anywhere, and so pages do. */
export function propertyValue(element: Element, { resource }: Syntax, baseUrl: string): string {
  const content = element.getAttribute('content')?.trim();
  if (content) return content;
  const attribute = resource && element.hasAttribute(resource) ? resource : ADDRESS_ATTRIBUTES.get(element.name);
  const address = attribute && element.getAttribute(attribute)?.trim();
  if (address) return resolveUrl(address, baseUrl) ?? '';
  const valueAttribute = VALUE_ATTRIBUTES.get(element.name);
  return (valueAttribute && element.getAttribute(valueAttribute)?.trim()) || visibleText(element);
}
