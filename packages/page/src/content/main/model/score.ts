import { type Block, isLink } from '../outline/block.ts';
import type { Measures } from '../outline/measures.ts';
import { mix } from '../outline/words.ts';
import { BlockFeatures } from './block-features.ts';
import { ContextFeatures } from './context-features.ts';
import { Row } from './forest.ts';
import { Glossary, type GlossaryData } from './glossary.ts';
import { HOPELESS, Judge, type JudgeData } from './judge.ts';
import { pageFeatures } from './page-features.ts';
import type { Glossaries } from './wording.ts';

interface Stages<Stage, Words> {
  glossaries: Glossaries<Words>;
  /** One for each of `PAGE_TYPES`. */
  types: Stage[];
  /** The first pass judges a block alone, the second in the light of the first pass's scores around it. */
  first: Stage;
  second: Stage;
}

export type Weights = Stages<JudgeData, GlossaryData>;
export type Model = Stages<Judge, Glossary>;

/** Few pages have more blocks. On those, blocks of one style, size and stretch of the page share a score. */
const MAX_SEPARATE_BLOCKS = 2000;
const STRETCHES = 50;

/** The two passes err differently, so their mean does better than either. */
const FIRST_SHARE = 0.5;

function scoreEach({ blocks }: Measures, score: (block: Block, index: number) => number): Float32Array {
  const scores = new Float32Array(blocks.length);
  const shared = blocks.length > MAX_SEPARATE_BLOCKS ? new Map<number, number>() : undefined;
  blocks.forEach((block, index) => {
    const stretch = Math.floor((index * STRETCHES) / blocks.length);
    const key = mix(mix(mix(block.box.path, Math.clz32(block.length)), Number(isLink(block))) * 2, stretch);
    const value = shared?.get(key) ?? score(block, index);
    shared?.set(key, value);
    scores[index] = value;
  });
  return scores;
}

/** The probability of each of `PAGE_TYPES`. */
export function scoreTypes(page: Measures, judges: readonly Judge[]): number[] {
  const row = pageFeatures(page);
  const scores = judges.map((judge) => judge.predict(row));
  const total = scores.reduce((sum, score) => sum + score, 0);
  return scores.map((score) => score / total);
}

export function firstScores(page: Measures, features: BlockFeatures, judge: Judge): Float32Array {
  const row = new Row();
  return scoreEach(page, (block, index) => {
    features.write(row, block, index);
    return judge.predict(row);
  });
}

function finalScores(page: Measures, features: BlockFeatures, first: Float32Array, judge: Judge): Float32Array {
  const row = new Row();
  const context = new ContextFeatures(page, first);
  return scoreEach(page, (block, index) => {
    const score = first[index] ?? 0;
    if (score < HOPELESS) return score;
    features.write(row, block, index);
    context.append(row, block, index);
    return FIRST_SHARE * score + (1 - FIRST_SHARE) * judge.predict(row);
  });
}

/** For each block, the probability that it is main content. */
export function scoreBlocks(
  page: Measures,
  types: readonly number[],
  { glossaries, first, second }: Model,
): Float32Array {
  const features = new BlockFeatures(page, types, glossaries);
  return finalScores(page, features, firstScores(page, features, first), second);
}

export const glossariesOf = ({ text, heading, markup }: Glossaries<GlossaryData>): Glossaries<Glossary> => ({
  text: new Glossary(text),
  heading: new Glossary(heading),
  markup: new Glossary(markup),
});

export const modelOf = ({ glossaries, types, first, second }: Weights): Model => ({
  glossaries: glossariesOf(glossaries),
  types: types.map((data) => new Judge(data)),
  first: new Judge(first),
  second: new Judge(second),
});
