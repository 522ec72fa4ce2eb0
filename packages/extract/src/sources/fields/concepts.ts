import { type Concept, VOCABULARY } from './vocabulary.ts';
import { withoutFiller, wordsOf } from './words.ts';

const isConcept = (name: string): name is Concept => Object.hasOwn(VOCABULARY, name);

let byName: Map<string, Concept> | undefined;

function named(words: string[]): Concept | undefined {
  byName ??= new Map(
    Object.keys(VOCABULARY)
      .filter(isConcept)
      .flatMap((concept) => VOCABULARY[concept].split(', ').map((name) => [wordsOf(name).join(''), concept] as const)),
  );
  return byName.get(words.join(''));
}

/** The concept that these words name as a whole: "shipping price" names none. */
export const conceptNamed = (words: string[]): Concept | undefined => named(words) ?? named(withoutFiller(words));

/** What follows one of these only explains what came before. */
const ASIDE =
  /[,;(]|\.(?:\s|$)|\s(?:as|in|if|e\.g|such as|that|which|shown|displayed|listed|stated|given|needed|required|used|including|without)\s/i;
/** In a description, these words do not change which value is meant. */
const PLAIN = new Set(
  wordsOf(
    'current currently full complete exact official unique numeric each every one ordered array whether it s shop store retailer merchant own customer dish book movie person company',
  ),
);

/** The concept that a description opens with, as in "The current price of the product, in dollars". */
export function conceptDescribed(description: string): Concept | undefined {
  const [whole = '', head = whole] = [description.split(/[,;(.]/, 1)[0], description.split(ASIDE, 1)[0]];
  for (const words of [whole, head].map(wordsOf)) {
    const plain = words.filter((word) => !PLAIN.has(word));
    const concept =
      conceptNamed(words) ??
      conceptNamed(plain) ??
      named(plain.filter((word) => !['the', 'a', 'an', 'is', 'product'].includes(word))) ??
      named(plain.filter((word) => !['the', 'a', 'an'].includes(word)));
    if (concept) return concept;
  }
  return undefined;
}
