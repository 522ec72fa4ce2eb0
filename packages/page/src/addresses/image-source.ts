import type { Element } from '../dom/nodes.ts';

/** Where lazy loaders keep the address until the image scrolls into view. */
const LAZY_SOURCE =
  /^data-(?:(?:lazy|original|orig|actual|real|img|image|cf|lazyload)-?)?(?:src|original|lazy|lazyload|echo)$/;
const LAZY_SOURCE_SET = /^data-(?:[a-z]+-)?srcset$/;
const PLACEHOLDER =
  /^data:|^about:|^#|(?:^|[/_-])(?:blank|spacer|placeholder|transparent|pixel|loading|lazy|1x1)[\w-]{0,20}\.(?:gif|png|svg|jpe?g)(?:$|\?)/i;
/** An address may hold commas, so only one that ends it or follows a descriptor parts two candidates. */
const CANDIDATE = /([^\s,]\S*?)(?:,(?=\s|$)|\s+([\d.]*)[^,]*|$)/g;

function largestOf(sourceSet: string | undefined): string | undefined {
  if (!sourceSet) return undefined;
  let best: string | undefined;
  let bestSize = 0;
  for (const [, address, descriptor] of sourceSet.matchAll(CANDIDATE)) {
    const size = Number(descriptor) || 1;
    if (size > bestSize && !address?.startsWith('data:')) [best, bestSize] = [address, size];
  }
  return best;
}

function attributeLike({ attributes }: Element, pattern: RegExp): string | undefined {
  for (let i = 0; i < attributes.length; i += 2) {
    const value = attributes[i + 1];
    if (value && pattern.test(attributes[i] ?? '') && /[./]/.test(value) && !value.startsWith('data:'))
      return value.trim();
  }
  return undefined;
}

const fromSourceSet = (element: Element) =>
  largestOf(attributeLike(element, LAZY_SOURCE_SET)) ?? largestOf(element.getAttribute('srcset'));

function fromPicture({ parentNode }: Element): string | undefined {
  if (parentNode?.name !== 'picture') return undefined;
  for (let node = parentNode.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === 3) continue;
    if (node.name !== 'source') break;
    const address = fromSourceSet(node);
    if (address) return address;
  }
  return undefined;
}

/** A loader may fill in `{width}` from the image's list of widths, of which the last is the largest. */
function withWidth(address: string, image: Element): string {
  const width = address.includes('{width}') && image.getAttribute('data-widths')?.match(/\d+/g)?.at(-1);
  return width ? address.replace('{width}', width) : address;
}

/** The address of the picture that an `<img>` ends up showing, as the page wrote it. */
export function imageSource(image: Element): string | undefined {
  const lazy = attributeLike(image, LAZY_SOURCE);
  if (lazy) return withWidth(lazy, image);
  const lazySet = largestOf(attributeLike(image, LAZY_SOURCE_SET));
  if (lazySet) return lazySet;
  const source = image.getAttribute('src')?.trim() || undefined;
  if (source && !PLACEHOLDER.test(source)) return source;
  return fromSourceSet(image) ?? fromPicture(image) ?? source;
}

/** Whether the image has only a stand-in, with the real address kept somewhere else. */
export function isPlaceholder(image: Element): boolean {
  return !attributeLike(image, LAZY_SOURCE) && PLACEHOLDER.test(imageSource(image) ?? '#');
}

/** A tracking pixel or a spacer. A lazy image may be that small until it loads. */
export function isPixel(image: Element): boolean {
  const isTiny = (side: string) => /^[01](?:px)?$/.test(image.getAttribute(side) ?? '');
  return isTiny('width') && isTiny('height') && !image.hasAttribute('srcset') && !attributeLike(image, LAZY_SOURCE);
}
