import { isDeepStrictEqual } from 'node:util';
import type { JsonOptions, Selectors } from '../schemas/extraction.ts';
import type { Learned, LearnedField } from '../schemas/learned.ts';

/** One page in a hundred keeps nearly all of the saving, and still notices a quiet change within a large job. */
export const DEFAULT_SPOT_CHECK_RATE = 0.01;

/** Selectors, with what the values that they were learned from were like. */
export interface Knowledge {
  selectors: Selectors;
  learned: Learned;
}

/** What is known of one template so far. */
export interface Lesson extends Knowledge {
  /** Pages that the model has answered since learning began, or began again. */
  studied: number;
  /** Whether the next answers may teach more, so that other pages do well to wait for them. */
  isOpen: boolean;
  drifts: number;
  /** Model calls in a row that gave nothing to learn from. */
  failures: number;
}

/** A page and the values that it should give. */
export interface Example {
  html: string;
  url: string;
  values: unknown;
}

type WithSelectors = Pick<JsonOptions, 'selectors' | 'learned'>;

/** The fields whose selectors are still as they were learned. */
export const learnedFields = ({ selectors = {}, learned }: WithSelectors): [string, LearnedField][] =>
  Object.entries(learned?.fields ?? {}).filter(
    ([name, { rule }]) => Object.hasOwn(selectors, name) && isDeepStrictEqual(selectors[name], rule),
  );

/** The selectors that a person wrote or edited. */
export function ownSelectors(options: WithSelectors): Selectors {
  const learned = new Set(learnedFields(options).map(([name]) => name));
  return Object.fromEntries(Object.entries(options.selectors ?? {}).filter(([name]) => !learned.has(name)));
}

/** `options` with `knowledge` in place of what they had learned before. A person's selectors win. */
export const withKnowledge = <Options extends WithSelectors>(options: Options, knowledge?: Knowledge): Options => ({
  ...options,
  selectors: { ...knowledge?.selectors, ...ownSelectors(options) },
  learned: knowledge?.learned,
});
