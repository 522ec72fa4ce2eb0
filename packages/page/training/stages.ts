import { PAGE_TYPES } from '@sheaf/contract';
import { BlockFeatures } from '../src/content/main/model/block-features.ts';
import { ContextFeatures } from '../src/content/main/model/context-features.ts';
import { Row } from '../src/content/main/model/forest.ts';
import { HOPELESS, Judge, type JudgeData } from '../src/content/main/model/judge.ts';
import { pageFeatures } from '../src/content/main/model/page-features.ts';
import { firstScores, glossariesOf, scoreTypes, type Weights } from '../src/content/main/model/score.ts';
import type { Block } from '../src/content/main/outline/block.ts';
import { Booster, type Example, type Settings } from './boost.ts';
import { FOLDS } from './corpus.ts';
import { type DescentSettings, descend } from './descent.ts';
import { trainGlossaries } from './glossaries.ts';
import { drawBlocks, type Lesson } from './lesson.ts';

type Plan = { forest: Settings; network: DescentSettings };

const TYPE: Plan = {
  forest: { trees: 240, depth: 3, rate: 0.07, rowShare: 0.7, featureShare: 0.12, minLeaf: 0.7, shrinkage: 2 },
  network: { units: 4, steps: 20_000, rate: 0.01, dropout: 0.3, decay: 0.01 },
};
const FIRST: Plan = {
  forest: { trees: 150, depth: 6, rate: 0.08, rowShare: 0.35, featureShare: 0.15, minLeaf: 0.5, shrinkage: 1 },
  network: { units: 10, steps: 200_000, rate: 0.005, dropout: 0.2, decay: 0.002 },
};
const SECOND: Plan = {
  ...FIRST,
  forest: { ...FIRST.forest, trees: 120, rate: 0.055, featureShare: 0.12, minLeaf: 0.6 },
};

const valuesOf = ({ values, width }: Row) => values.slice(0, width);

/** Trains without a fold when it is first asked for. */
function byFold<Result>(train: (fold: number) => Result): (fold: number) => Result {
  const results: Result[] = [];
  return (fold) => (results[fold] ??= train(fold));
}

function trainFolds(examples: readonly Example[], plan: Plan): (fold: number) => JudgeData {
  const booster = new Booster(examples, plan.forest);
  const networkWithout = descend(examples, plan.network);
  return byFold((fold) => ({ forest: booster.train(fold), network: networkWithout(fold) }));
}

/** `write` fills the row for a block, or says that the block is not to be learned from. */
function examplesOf(lesson: Lesson, write: (row: Row, block: Block, index: number) => boolean): Example[] {
  const row = new Row();
  return drawBlocks(lesson).flatMap(({ block, index, label, weight }) =>
    write(row, block, index) ? [{ values: valuesOf(row), label, weight, fold: lesson.fold }] : [],
  );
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
  const glossaries = byFold(trainGlossaries(lessons));
  const readers = byFold((fold) => glossariesOf(glossaries(fold)));
  const described = lessons.map((lesson) => {
    const scores = scoreTypes(
      lesson.measures,
      types.map((without) => new Judge(without(lesson.fold))),
    );
    return { ...lesson, features: new BlockFeatures(lesson.measures, scores, readers(lesson.fold)) };
  });
  const firstExamples = described.flatMap((lesson) =>
    examplesOf(lesson, (row, block, index) => {
      lesson.features.write(row, block, index);
      return true;
    }),
  );
  const first = trainFolds(firstExamples, FIRST);
  const secondExamples = described.flatMap((lesson) => {
    const scores = firstScores(lesson.measures, lesson.features, new Judge(first(lesson.fold)));
    const context = new ContextFeatures(lesson.measures, scores);
    return examplesOf(lesson, (row, block, index) => {
      lesson.features.write(row, block, index);
      context.append(row, block, index);
      return (scores[index] ?? 0) >= HOPELESS;
    });
  });
  const second = trainFolds(secondExamples, SECOND);
  return (fold) => ({
    glossaries: glossaries(fold),
    types: types.map((without) => without(fold)),
    first: first(fold),
    second: second(fold),
  });
}
