import type { Span } from './geometry.ts';
import { fieldOf, numbersOf, type PdfPage } from './library.ts';

export interface LinkArea {
  address: string;
  /** Two opposite corners, in the page's own coordinates. */
  corners: number[];
}

export interface PlacedLink {
  address: string;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Each span is held against each link, and the densest bibliography has a few hundred a page. */
const MAX_LINKS_A_PAGE = 1000;
/** The middle of a small letter, in ems above the baseline. */
const LETTER_MIDDLE = 0.3;

export async function linkAreasOf(page: PdfPage): Promise<LinkArea[]> {
  const annotations: unknown[] = await page.getAnnotations();
  const areas = annotations.flatMap((annotation) => {
    const address = fieldOf(annotation, 'url');
    return typeof address === 'string' ? { address, corners: numbersOf(fieldOf(annotation, 'rect')) } : [];
  });
  return areas.slice(0, MAX_LINKS_A_PAGE);
}

/** Splits a span at its links. Letters are taken to be equally wide, and a word goes where its middle is. */
export function applyLinks(span: Span, links: PlacedLink[]): Span[] {
  const middle = span.y - span.size * LETTER_MIDDLE;
  const near = links.filter(
    ({ left, right, top, bottom }) => top < middle && middle < bottom && left < span.right && right > span.left,
  );
  if (near.length === 0) return [span];
  const xAt = (index: number) => span.left + ((span.right - span.left) * index) / span.text.length;
  const parts: Span[] = [];
  for (const { 0: text, index } of span.text.matchAll(/\p{sc=Han}|[.,;:)]+(?:\s+|$)|\S*[^\s.,;:)]\s*|\s+|./gu)) {
    const centre = xAt(index + text.length / 2);
    const address = near.find(({ left, right }) => left <= centre && centre <= right)?.address;
    const last = parts.at(-1);
    const right = xAt(index + text.length);
    if (last && last.address === address) Object.assign(last, { text: last.text + text, right });
    else parts.push({ ...span, text, left: xAt(index), right, address });
  }
  return parts;
}
