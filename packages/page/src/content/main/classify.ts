import { PAGE_TYPES, type PageType } from '@sheaf/contract';
import type { Element } from '../../dom/nodes.ts';
import { type Model, scoreBlocks, scoreTypes } from './model/score.ts';
import type { Measures } from './outline/measures.ts';
import { choose } from './rules/index.ts';
import { dropFurniture } from './rules/plain.ts';
import { prune } from './rules/prune.ts';

/** The pages that the model learned from have more styles of block than this, and more links in their menus. */
const MAX_PLAIN_KINDS = 12;
const MAX_PLAIN_LINKS = 10;

/** A page with next to no furniture, such as one written by hand. The model would look for some all the same. */
export const isPlain = ({ kinds, linkBlocks }: Measures): boolean =>
  kinds.size <= MAX_PLAIN_KINDS || linkBlocks.total <= MAX_PLAIN_LINKS;

export const likeliestType = (scores: readonly number[]): PageType | undefined =>
  PAGE_TYPES[scores.indexOf(Math.max(...scores))];

/** Prunes the measured body down to the page's own content. A page with text always keeps some. */
export function pruneToMain(page: Measures, model: Model, types = scoreTypes(page, model.types)): Element {
  if (isPlain(page)) return dropFurniture(page.body);
  const choice = choose(page, scoreBlocks(page, types, model), types);
  if (!choice.kept.includes(1)) return dropFurniture(page.body);
  prune(choice);
  return page.body;
}
