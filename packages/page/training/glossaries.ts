import { sigmoid } from '../src/content/main/model/forest.ts';
import { type GlossaryData, SLOTS, slotOf, strengthOf, WEIGHT_UNIT } from '../src/content/main/model/glossary.ts';
import { type Glossaries, narrownessOf } from '../src/content/main/model/wording.ts';
import type { Block } from '../src/content/main/outline/block.ts';
import type { Box } from '../src/content/main/outline/box.ts';
import { drawBlocks, type Lesson } from './lesson.ts';
import { seededRandom } from './random.ts';

/** Hashed words, and how much they count. */
type Phrase = [terms: readonly number[], factor: number];

interface Sample {
  slots: Int32Array;
  values: Float32Array;
  label: number;
  weight: number;
  fold: number;
}

/** A word that fewer sites use would tell of those sites, not of the web. */
const MIN_SITES = 8;
const EPOCHS = 4;
const RATE = 0.4;
/** Added to each word's squared gradients, so that little evidence makes a small step. */
const DAMPING = 0.02;
const MAX_UNITS = 127;

function samplesOf(lessons: readonly Lesson[], phrasesOf: (lesson: Lesson, block: Block, index: number) => Phrase[]) {
  const sites = new Map<number, Set<string>>();
  const drawn = lessons.flatMap((lesson) =>
    drawBlocks(lesson).map(({ block, index, label, weight }) => {
      const slots: number[] = [];
      const values: number[] = [];
      for (const [terms, factor] of phrasesOf(lesson, block, index)) {
        for (const slot of terms.map(slotOf)) {
          slots.push(slot);
          values.push(factor * strengthOf(terms));
          const users = sites.get(slot) ?? new Set();
          if (users.size < MIN_SITES) sites.set(slot, users.add(lesson.site));
        }
      }
      return { slots: Int32Array.from(slots), values: Float32Array.from(values), label, weight, fold: lesson.fold };
    }),
  );
  const isCommon = (slot = 0) => sites.get(slot)?.size === MIN_SITES;
  const random = seededRandom(1);
  return drawn
    .map((sample) => ({
      ...sample,
      slots: sample.slots.filter(isCommon),
      values: sample.values.filter((_, at) => isCommon(sample.slots[at])),
      order: random(),
    }))
    .sort((a, b) => a.order - b.order);
}

/** Logistic regression by AdaGrad. */
function fit(samples: readonly Sample[]): GlossaryData {
  const weights = new Float32Array(SLOTS);
  const squares = new Float32Array(SLOTS).fill(DAMPING);
  let bias = 0;
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const { slots, values, label, weight } of samples) {
      let odds = bias;
      for (let at = 0; at < slots.length; at++) odds += (weights[slots[at] ?? 0] ?? 0) * (values[at] ?? 0);
      const error = weight * (sigmoid(odds) - label);
      bias -= RATE * error;
      for (let at = 0; at < slots.length; at++) {
        const slot = slots[at] ?? 0;
        const gradient = error * (values[at] ?? 0);
        const square = (squares[slot] ?? 0) + gradient * gradient;
        squares[slot] = square;
        weights[slot] = (weights[slot] ?? 0) - (RATE * gradient) / Math.sqrt(square);
      }
    }
  }
  const glossary: GlossaryData = { gaps: [], weights: [] };
  let last = 0;
  weights.forEach((weight, slot) => {
    const units = Math.max(-MAX_UNITS, Math.min(MAX_UNITS, Math.round(weight / WEIGHT_UNIT)));
    if (units === 0) return;
    glossary.gaps.push(slot - last);
    glossary.weights.push(units);
    last = slot;
  });
  return glossary;
}

function headingAbove({ measures: { blocks, headingBefore, title } }: Lesson, block: Block, index: number): Phrase[] {
  const at = block.level ? index : (headingBefore[index] ?? -1);
  const heading = at === title ? undefined : blocks[at];
  return heading ? [[heading.terms, 1]] : [];
}

function namesAround({ measures }: Lesson, block: Block): Phrase[] {
  const phrases: Phrase[] = [];
  for (let box: Box | undefined = block.box; box; box = box.parent) {
    phrases.push([box.terms, narrownessOf(box, measures)]);
  }
  return phrases;
}

/** Returns the glossaries trained without a given fold. */
export function trainGlossaries(lessons: readonly Lesson[]): (fold: number) => Glossaries<GlossaryData> {
  const text = samplesOf(lessons, (_, block) => [[block.terms, 1]]);
  const heading = samplesOf(lessons, headingAbove);
  const markup = samplesOf(lessons, namesAround);
  return (heldOut) => {
    const fitTo = (samples: Sample[]) => fit(samples.filter(({ fold }) => fold !== heldOut));
    return { text: fitTo(text), heading: fitTo(heading), markup: fitTo(markup) };
  };
}
