import { inlineText } from '../text/plain-text.ts';
import type { Format } from './format.ts';

export const linkDetails: Format<'linkDetails'> = ({ links }) =>
  links.map(({ node, isReference, line }) => ({
    text: inlineText(node.content).replaceAll('\n', ' '),
    url: node.href,
    title: node.title ?? null,
    isReference,
    line,
  }));

export const imageDetails: Format<'imageDetails'> = ({ images }) =>
  images.map(({ node, line }) => ({ alt: node.alt ?? '', url: node.src, title: node.title ?? null, line }));
