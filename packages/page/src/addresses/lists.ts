import type { Element } from '../dom/nodes.ts';
import { selectAll } from '../dom/select.ts';
import { findElements } from '../dom/walk.ts';
import type { Page } from '../page.ts';
import { imageSource, isPixel } from './image-source.ts';
import { resolveUrl } from './resolve.ts';

const BACKGROUND = /background(?:-image)?\s*:[^;(]{0,100}url\(\s*["']?([^"'()]+)/i;

function listAddresses({ root, baseUrl }: Page, addressOf: (element: Element) => string | undefined): string[] {
  const written = new Set(findElements(root, (element) => element.attributes.length > 0).map(addressOf));
  const resolved = [...written].flatMap((address) => (address?.trim() && resolveUrl(address, baseUrl)) || []);
  return [...new Set(resolved)];
}

function linkOf(element: Element): string | undefined {
  const href = element.name === 'a' || element.name === 'area' ? element.getAttribute('href') : undefined;
  // `#/` and `#!` are a single-page app's routes. Other fragments are places on this page.
  return href && /^\s*#(?![/!].)/.test(href) ? undefined : href;
}

function imageOf(element: Element): string | undefined {
  if (element.name === 'img') return isPixel(element) ? undefined : imageSource(element);
  if (element.name === 'video') return element.getAttribute('poster');
  if (element.name !== 'meta') return BACKGROUND.exec(element.getAttribute('style') ?? '')?.[1];
  const name = element.getAttribute('property') ?? element.getAttribute('name');
  return name === 'og:image' || name === 'twitter:image' ? element.getAttribute('content') : undefined;
}

/** Every link of the whole page but those to a place within it. */
export const listLinks = (page: Page): string[] => listAddresses(page, linkOf);

/** Every image of the whole page that has an address: `<img>`, posters, inline backgrounds and sharing images. */
export const listImages = (page: Page): string[] => listAddresses(page, imageOf);

interface AttributeSelector {
  selector: string;
  attribute: string;
}

/** The values as written. `id` finds `data-id` on an element that has no `id`. */
export const listAttributes = (
  { root }: Page,
  selectors: readonly AttributeSelector[],
): (AttributeSelector & { values: string[] })[] =>
  selectors.map(({ selector, attribute }) => {
    const name = attribute.toLowerCase();
    const values = selectAll(root, selector).flatMap(
      (element) => element.getAttribute(name) ?? element.getAttribute(`data-${name}`) ?? [],
    );
    return { selector, attribute, values };
  });
