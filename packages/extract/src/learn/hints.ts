import { foldWords } from '../convert/reading.ts';
import { hasValue } from './compare.ts';
import type { Hints, Sample } from './types.ts';

/** Shorter words, such as "in" and "of", occur inside too many others. */
const SHORTEST_WORD = 3;

export function hintsFor(name: string, samples: Sample[], isList: boolean, own: unknown = ''): Hints {
  const words = name.split(/[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})/u).map((word) => foldWords(word));
  return {
    words: words.filter(({ length }) => length >= SHORTEST_WORD).map((word) => word.replace(/(?<=.{4})s$/, '')),
    own: typeof own === 'string' ? foldWords(own) : '',
    isLone: samples.filter(({ value }) => hasValue(value)).length < 2,
    isList,
    isInRow: samples.some(({ scope, survey }) => scope !== survey.page.root),
  };
}
