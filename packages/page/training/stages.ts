import { PAGE_TYPES, type PageType } from '@sheaf/contract';
import { BlockFeatures } from '../src/content/main/model/block-features.ts';
import { ContextFeatures } from '../src/content/main/model/context-features.ts';
import { Forest, type ForestData, Row } from '../src/content/main/model/forest.ts';
import { pageFeatures } from '../src/content/main/model/page-features.ts';
import { firstScores, MIN_FIRST_SCORE, scoreTypes, type Weights } from '../src/content/main/model/score.ts';
import type { Block } from '../src/content/main/outline/block.ts';
import type { Measures } from '../src/content/main/outline/measures.ts';
import { Booster, type Example, type Settings } from './boost.ts';
import { FOLDS } from './corpus.ts';
import type { Target } from './labels.ts';
import { seededRandom } from './random.ts';

export interface Lesson {
  measures: Measures;
  fold: number;
  type: PageType | undefined;
  targets: Target[];
}

const TYPE: Settings = {
  trees: 320,
  depth: 3,
  rate: 0.05,
  rowShare: 0.7,
  featureShare: 0.12,
  minLeaf: 0.7,
  shrinkage: 2,
};
const FIRST: Settings = {
  trees: 140,
  depth: 6,
  rate: 0.09,
  rowShare: 0.7,
  featureShare: 0.2,
  minLeaf: 0.8,
  shrinkage: 2,
};
const SECOND: Settings = { ...FIRST, trees: 150, rate: 0.05, featureShare: 0.15 };
/** Lighter blocks are drawn in proportion to their weight and then given this one, which saves most of the work. */
const MIN_WEIGHT = 0.008;
/** One long block must not speak for a whole leaf. */
const MAX_WEIGHT = 0.25;

const valuesOf = ({ values, width }: Row) => values.slice(0, width);

/** Trains the forest without a fold when it is first asked for. */
function trainFolds(examples: readonly Example[], settings: Settings): (fold: number) => ForestData {
  const booster = new Booster(examples, settings);
  const forests = new Map<number, ForestData>();
  return (fold) => {
    const forest = forests.get(fold) ?? booster.train(fold);
    forests.set(fold, forest);
    return forest;
  };
}

/** `write` fills the row for a block, or says that the block is not to be learned from. */
function examplesOf({ measures, targets, fold }: Lesson, write: (row: Row, block: Block, index: number) => boolean) {
  const random = seededRandom(measures.length.total);
  const row = new Row();
  return measures.blocks.flatMap((block, index): Example[] => {
    const { label, weight } = targets[index] ?? { label: 0, weight: 0 };
    if (weight <= random() * MIN_WEIGHT || !write(row, block, index)) return [];
    return [{ values: valuesOf(row), label, weight: Math.min(MAX_WEIGHT, Math.max(weight, MIN_WEIGHT)), fold }];
  });
}

/** No page is in this fold, so the weights without it are trained on every page. */
export const NO_FOLD = FOLDS;

/**
 * Returns the weights trained without a given fold.
 * Each stage learns from the scores that the stage before it gives to sites that it has not seen.
 */
export function trainStages(lessons: readonly Lesson[]): (fold: number) => Weights {
  const typed = lessons
    .filter(({ type }) => type)
    .map((lesson) => ({ ...lesson, values: valuesOf(pageFeatures(lesson.measures)) }));
  const types = PAGE_TYPES.map((wanted) =>
    trainFolds(
      typed.map(({ values, fold, type }) => ({ values, fold, label: Number(type === wanted), weight: 1 })),
      TYPE,
    ),
  );
  const described = lessons.map((lesson) => {
    const scores = scoreTypes(
      lesson.measures,
      types.map((without) => new Forest(without(lesson.fold))),
    );
    return { ...lesson, features: new BlockFeatures(lesson.measures, scores) };
  });
  const firstExamples = described.flatMap((lesson) =>
    examplesOf(lesson, (row, block, index) => {
      lesson.features.write(row, block, index);
      return true;
    }),
  );
  const first = trainFolds(firstExamples, FIRST);
  const secondExamples = described.flatMap((lesson) => {
    const scores = firstScores(lesson.measures, lesson.features, new Forest(first(lesson.fold)));
    const context = new ContextFeatures(lesson.measures, scores);
    return examplesOf(lesson, (row, block, index) => {
      lesson.features.write(row, block, index);
      context.append(row, block, index);
      return (scores[index] ?? 0) >= MIN_FIRST_SCORE;
    });
  });
  const second = trainFolds(secondExamples, SECOND);
  return (fold) => ({ types: types.map((without) => without(fold)), first: first(fold), second: second(fold) });
}
