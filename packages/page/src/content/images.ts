import { imageSource, isPixel, isPlaceholder } from '../addresses/image-source.ts';
import { isInlineImage } from '../addresses/resolve.ts';
import { Element } from '../dom/nodes.ts';
import { isBlank } from '../dom/text.ts';
import { findElement } from '../dom/walk.ts';

/** Firecrawl's marker, which callers look for. */
export const REMOVED_IMAGE = '<Base64-Image-Removed>';
const KEPT_ATTRIBUTES = ['alt', 'title', 'width', 'height', 'class', 'id'];

const isImage = ({ name }: Element) => name === 'img';

function neighbour(element: Element, side: 'previousSibling' | 'nextSibling'): Element | undefined {
  let node = element[side];
  while (node?.nodeType === 3 && isBlank(node.data)) node = node[side];
  return node?.nodeType === 1 ? node : undefined;
}

const imageIn = (element: Element | undefined) =>
  element && (isImage(element) ? element : findElement(element, isImage));

/** The image of a `<noscript>`, unless it repeats the lazy one beside it. */
export function fallbackImage(noscript: Element): Element | undefined {
  const image = imageIn(noscript);
  if (!image) return undefined;
  const previous = neighbour(noscript, 'previousSibling');
  const before = previous?.name === 'noscript' ? undefined : imageIn(previous);
  if (before && !isPlaceholder(before) && !isPixel(before)) return undefined;
  const next = neighbour(noscript, 'nextSibling');
  return next && isImage(next) && imageSource(next) === imageSource(image) ? undefined : image;
}

/** A copy of the image with its real address as `src`, or nothing if it shows no picture. */
export function copyImage(image: Element, removeBase64: boolean): Element | undefined {
  const source = isPixel(image) ? undefined : imageSource(image);
  if (!source) return undefined;
  const next = neighbour(image, 'nextSibling');
  if (next?.name === 'noscript' && isPlaceholder(image) && imageIn(next)) return undefined;
  const attributes = ['src', removeBase64 && isInlineImage(source) ? REMOVED_IMAGE : source];
  for (const name of KEPT_ATTRIBUTES) {
    const value = image.getAttribute(name);
    if (value !== undefined) attributes.push(name, value);
  }
  return new Element('img', attributes);
}
