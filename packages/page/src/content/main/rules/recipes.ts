import { sizeOf } from '../outline/box.ts';
import { type Choice, keptLength } from './choice.ts';
import { isInFurniture } from './surroundings.ts';

const RECIPE_PART = /ingredient|instructions|directions|zutaten/i;
/** A box with more blocks is a wrapper of the page. */
const MAX_PART_BLOCKS = 120;

/** Keeps what the markup calls ingredients or steps. Their short lines look like a menu to the model. */
export function keepRecipe(choice: Choice): void {
  const { page, kept } = choice;
  const text = keptLength(choice);
  let decided = 0;
  for (const box of page.boxes) {
    const { element, start, end } = box;
    if (start < decided || start <= page.title || sizeOf(box) < 2 || sizeOf(box) > MAX_PART_BLOCKS) continue;
    if (!RECIPE_PART.test(element.getAttribute('class') ?? element.getAttribute('id') ?? '')) continue;
    if (page.linked.over(box) * 2 > page.length.over(box) || isInFurniture(box, text)) continue;
    kept.fill(1, start, end);
    decided = end;
  }
}
