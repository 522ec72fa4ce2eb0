import { PAGE_TYPES, type PageType } from '@sheaf/contract';
import type { Measures } from '../outline/measures.ts';
import { dropAfterwords, marksArticle, silenceAfterwords } from './afterwords.ts';
import { completeKinds, keepWriters } from './cards.ts';
import type { Choice } from './choice.ts';
import { keepContinuations } from './continuations.ts';
import { decideHeadings } from './headings.ts';
import { dropLinkBars, dropPointers } from './links.ts';
import { choosePictures, keepProductPicture } from './pictures.ts';
import { keepCardPrices, keepProductPrice } from './prices.ts';
import { dropCopies, dropReviews } from './products.ts';
import { keepRecipe } from './recipes.ts';
import { keepLongRun } from './runs.ts';
import { reviseScores } from './scores.ts';
import { fillSimplePage, isSimple } from './simple.ts';
import { thresholdOf } from './threshold.ts';
import { decideUnits } from './units.ts';

// How probable a type must be before its rules apply. The less harm a rule can do, the less it needs.
const LIKELY = 0.5;
const PLAUSIBLE = 0.25;
const POSSIBLE = 0.05;
/** The rules add more than they take away, so the threshold is raised by these. Set by cross-validation. */
const MARGIN = 0.05;
const ARTICLE_MARGIN = 0.13;
/** In a manual, a lost line costs more than a stray one. */
const DOCUMENTATION_MARGIN = -0.05;

/** Chooses the blocks that score well, and what they need in order to read as a whole. */
export function choose(page: Measures, rawScores: Float32Array, types: readonly number[]): Choice {
  const is = (type: PageType, chance: number) => (types[PAGE_TYPES.indexOf(type)] ?? 0) >= chance;
  const isArticle = is('article', LIKELY) || (isSimple(page) && marksArticle(page));
  const scores = reviseScores(page, rawScores);
  if (isArticle) silenceAfterwords(page, scores);
  let margin = is('documentation', LIKELY) ? DOCUMENTATION_MARGIN : MARGIN;
  if (isArticle) margin = ARTICLE_MARGIN;
  const threshold = thresholdOf(page.blocks, scores) + margin;
  const kept = Uint8Array.from(scores, (score) => Number(score >= threshold));
  const choice: Choice = { page, scores, threshold, kept, pictures: new Set() };
  if (isArticle) keepContinuations(choice);
  else completeKinds(choice);
  if (is('product', PLAUSIBLE)) dropCopies(choice);
  // In a thread, a quotation repeats an earlier post.
  decideUnits(choice, !is('forum', PLAUSIBLE));
  fillSimplePage(choice);
  keepLongRun(choice);
  dropLinkBars(choice);
  if (isArticle || is('product', LIKELY)) dropAfterwords(choice);
  if (isArticle) dropPointers(choice);
  if (is('product', PLAUSIBLE)) dropReviews(choice);
  keepRecipe(choice);
  decideHeadings(choice);
  keepProductPrice(choice, is('product', POSSIBLE));
  if (is('forum', LIKELY)) keepWriters(choice);
  keepCardPrices(choice);
  choosePictures(choice);
  if (is('product', PLAUSIBLE)) keepProductPicture(choice);
  return choice;
}
