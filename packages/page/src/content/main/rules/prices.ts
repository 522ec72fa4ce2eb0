import { type Block, isPrice } from '../outline/block.ts';
import { type Box, groupOf, sizeOf } from '../outline/box.ts';
import { NAMES } from '../outline/vocabulary.ts';
import { bitsOf } from '../outline/words.ts';
import { type Choice, keptLength } from './choice.ts';

const PRICE = bitsOf(NAMES, 'price');
/** A product's price stands within this many blocks of its name, far more often after it. */
const BLOCKS_AFTER = 40;
const BLOCKS_BEFORE = 4;
/** The most blocks in a card, or in the box of an old price, a new one and a saving. */
const MAX_CARD_BLOCKS = 30;
const MAX_PRICE_BLOCKS = 5;
/** A price under such a name needs no currency sign that we know, but is short. */
const MAX_NAMED_LENGTH = 40;

const namesOf = ({ box, innerNames }: Block) => innerNames | box.names | (box.parent?.names ?? 0);
const isNamedPrice = (block: Block) =>
  (namesOf(block) & PRICE) !== 0 && block.digits > 0 && (block.length <= MAX_NAMED_LENGTH || isPrice(block));

/** Keeps the nearest price to the title that the markup names and, on a product's page, the nearest of any kind. */
export function keepProductPrice({ page: { blocks, title }, kept }: Choice, mayBeProduct: boolean): void {
  const near = [
    ...blocks.slice(title + 1, title + 1 + BLOCKS_AFTER),
    ...blocks.slice(Math.max(0, title - BLOCKS_BEFORE), Math.max(0, title)).reverse(),
  ];
  for (const price of [near.find(isNamedPrice), mayBeProduct && near.find(isPrice)]) {
    if (!price) continue;
    kept[blocks.indexOf(price)] = 1;
    const group = groupOf(price.box);
    if (!group || sizeOf(group) > MAX_PRICE_BLOCKS) continue;
    blocks.slice(group.start, group.end).forEach((block, offset) => {
      if (isPrice(block) || isNamedPrice(block)) kept[group.start + offset] = 1;
    });
  }
}

/** A card or a plan that is kept keeps its price. */
export function keepCardPrices(choice: Choice): void {
  const { page, kept } = choice;
  const text = keptLength(choice);
  page.blocks.forEach((block, index) => {
    if (kept[index] || !(isPrice(block) || isNamedPrice(block))) return;
    let card: Box | undefined = groupOf(block.box);
    while (card && text.over(card) === 0) card = card.outer;
    if (card && sizeOf(card) <= MAX_CARD_BLOCKS && (page.repeats.get(card.path) ?? 0) > 1) kept[index] = 1;
  });
}
