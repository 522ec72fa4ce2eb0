import type { Node } from '../../../dom/nodes.ts';
import { type Box, sizeOf } from '../outline/box.ts';
import type { Picture } from '../outline/index.ts';
import type { Sums } from '../outline/sums.ts';
import { NAMES } from '../outline/vocabulary.ts';
import { bitsOf } from '../outline/words.ts';
import { type Choice, keptLength } from './choice.ts';
import { isInFurniture } from './surroundings.ts';

/** A picture's own caption and credit make up to this many blocks, and do not decide for it. */
const MAX_CAPTION_BLOCKS = 3;
const MAX_CAPTION_LENGTH = 400;
/** A lead image or a gallery stands within this many blocks of the title. */
const TITLE_REACH = 8;
/** A shop's gallery may stand beyond its buying options. */
const GALLERY_REACH = 40;
const GALLERY = bitsOf(NAMES, 'caption', 'product');
/** Smaller images are icons. */
const MIN_PIXELS = 50;

const isIcon = ({ element }: Picture) => Number(element.getAttribute('width') || MIN_PIXELS) < MIN_PIXELS;

function isInGallery(start: Box, text: Sums): boolean {
  for (let box: Box | undefined = start; box && text.over(box) === 0; box = box.parent) {
    if (box.names & GALLERY) return true;
  }
  return false;
}

function standsInContent(picture: Picture, { page, kept }: Choice, text: Sums): boolean {
  const { position, element } = picture;
  if (isInFurniture(picture.box, text)) return false;
  if (element.name === 'hr') return kept[position - 1] === 1 && kept[position] === 1;
  const isCaption = (box: Box) =>
    sizeOf(box) === 0 ||
    (sizeOf(box) <= MAX_CAPTION_BLOCKS &&
      page.linked.over(box) * 2 < page.length.over(box) &&
      page.length.over(box) <= MAX_CAPTION_LENGTH);
  let box = picture.box;
  while (box.parent && text.over(box) === 0 && isCaption(box)) box = box.parent;
  if (text.over(box) === 0) return false;
  const keptBefore = text.between(box.start, position) > 0;
  const keptAfter = text.between(position, box.end) > 0;
  const isNear = text.between(position - MAX_CAPTION_BLOCKS - 1, position + MAX_CAPTION_BLOCKS + 1) > 0;
  // Beside the content of the whole page stand the site's logo and badges.
  if (text.over(box) === text.total && !(keptBefore && keptAfter) && sizeOf(box) * 2 > page.blocks.length) {
    return isNear && text.over(box) * 2 > page.length.over(box) && box.parent !== undefined && !isIcon(picture);
  }
  if (isNear && text.over(box) * 2 > page.length.over(box)) return true;
  return !isIcon(picture) && (isNear || Math.abs(position - page.title) <= TITLE_REACH);
}

/** Keeps the pictures that stand in kept content. A figure that is kept keeps its caption. */
export function choosePictures(choice: Choice): void {
  const text = keptLength(choice);
  for (const picture of choice.page.pictures) {
    if (!standsInContent(picture, choice, text)) continue;
    choice.pictures.add(picture);
    let box: Box | undefined = picture.box;
    while (box && box.element.name !== 'figure' && sizeOf(box) <= MAX_CAPTION_BLOCKS) box = box.parent;
    if (box && sizeOf(box) <= MAX_CAPTION_BLOCKS) choice.kept.fill(1, box.start, box.end);
  }
}

/** A product that would have no picture keeps the nearest to its name that the markup calls a product's or a gallery's. */
export function keepProductPicture(choice: Choice): void {
  const { page, kept, pictures } = choice;
  const isImage = (node: Node) => node.nodeType === 1 && node.name === 'img';
  if ([...pictures].some(({ element }) => isImage(element))) return;
  if (page.blocks.some(({ leaves }, index) => kept[index] && leaves.some(isImage))) return;
  const text = keptLength(choice);
  const distanceOf = ({ position }: Picture) => Math.abs(position - page.title);
  const [nearest] = page.pictures
    .filter((picture) => distanceOf(picture) <= GALLERY_REACH && isImage(picture.element) && !isIcon(picture))
    .filter(({ box }) => isInGallery(box, text) && !isInFurniture(box, text))
    .sort((a, b) => distanceOf(a) - distanceOf(b));
  if (nearest) pictures.add(nearest);
}
