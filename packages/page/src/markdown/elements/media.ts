import { resolveImageUrl, resolveUrl } from '../../addresses/resolve.ts';
import { REMOVED_IMAGE } from '../../content/images.ts';
import { squeeze } from '../../dom/text.ts';
import { findElement } from '../../dom/walk.ts';
import type { ElementReader } from '../flow.ts';

export const image: ElementReader = (element, { line, baseUrl }) => {
  const source = element.getAttribute('src');
  const address = source === REMOVED_IMAGE ? source : resolveImageUrl(source, baseUrl);
  // Sliders and lazy loaders put two copies of a picture side by side.
  if (!address || (line.last?.kind === 'image' && line.last.value === address && source !== REMOVED_IMAGE)) return;
  line.add('image', address, squeeze(element.getAttribute('alt') ?? ''));
};

/** A link to the file. The text inside a player is only for browsers that cannot play it. */
export const player: ElementReader = (element, { line, baseUrl }) => {
  const source =
    element.getAttribute('src') || findElement(element, ({ name }) => name === 'source')?.getAttribute('src');
  const address = source && resolveUrl(source, baseUrl);
  if (!address) return;
  const { link } = line;
  line.space();
  line.link = { address };
  line.text(element.getAttribute('title') || element.name);
  line.link = link;
  line.space();
};
