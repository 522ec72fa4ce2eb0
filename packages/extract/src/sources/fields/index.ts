import { LRUCache } from 'lru-cache';
import type { Shape } from '../../schema/shape.ts';
import { conceptDescribed, conceptNamed } from './concepts.ts';
import { type Concept, VAGUE } from './vocabulary.ts';
import { withoutFiller, wordsOf } from './words.ts';

export type { Concept };

interface Name {
  /** The words run together, with and without filler. */
  whole: string;
  core: string;
  /** The core words in alphabetical order, so that "date of birth" meets "birth date". */
  sorted: string;
  concept: Concept | undefined;
}

export interface Field {
  name: string;
  shape: Shape;
  concept: Concept | undefined;
  /** The seconds in the unit of time that the field asks for, as `total_time_minutes` does. */
  timeUnit: number | undefined;
  /** Its name, then its schema's `title` and the opening of its `description`. */
  names: Name[];
}

/** From this fit up, a key names the field beyond reasonable doubt. */
export const SURE_FIT = 0.7;
/** From this fit up, the key has no other common meaning, as "Reference" has. */
export const CLEAR_FIT = 0.8;
const FIT = { same: 1, reworded: 0.9, synonym: CLEAR_FIT };
/** The field's own name counts for more than what its schema says about it. */
const EXPLAINED = 0.9;
/** Anything longer is a sentence, not a name. */
const LONGEST_NAME = 80;

const VAGUE_NAMES = new Set(VAGUE.split(', ').map((name) => wordsOf(name).join('')));

const TIME_UNITS = new Map(Object.entries({ second: 1, sec: 1, minute: 60, min: 60, hour: 3600, hr: 3600 }));
/** The concepts that are lengths of time. */
export const TIMES: (Concept | undefined)[] = ['prepTime', 'cookTime', 'totalTime'];

function nameOf(words: string[]): Name {
  const core = withoutFiller(words);
  return {
    whole: words.join(''),
    core: core.join(''),
    sorted: core.toSorted().join(' '),
    concept: conceptNamed(words),
  };
}

/** Pages repeat their keys and class names, and choose them, so the cache needs a bound. */
const keys = new LRUCache<string, Name>({ max: 10_000, memoMethod: (key) => nameOf(wordsOf(key)) });

function noteOf(shape: Shape, keyword: string): string {
  const note = [shape, ...shape.alternatives].map((one) => one.keyword(keyword)).find(Boolean);
  return typeof note === 'string' ? note.slice(0, LONGEST_NAME * 4) : '';
}

/** A word can mean one thing as a list and another as a number. */
function byType(concept: Concept | undefined, { whole }: Name, shape: Shape): Concept | undefined {
  const isNumber = Boolean(shape.as('number') ?? shape.as('integer'));
  if (concept === 'reviews' && isNumber) return 'reviewCount';
  if (concept === 'url' && shape.as('array')) return 'links';
  if (concept === 'question' && shape.as('array')) return 'faq';
  if (whole === 'stock' && shape.as('boolean')) return 'availability';
  return concept;
}

/** What a schema's field asks for, as far as its name, `title`, `description` and type tell. */
export function describeField(name: string, shape: Shape): Field {
  const [title, description] = [noteOf(shape, 'title'), noteOf(shape, 'description')];
  const words = wordsOf(name);
  const own = nameOf(words);
  const namedUnit = TIME_UNITS.get(words.at(-1) ?? '');
  const timed = namedUnit ? [words.slice(0, -1), [...words.slice(0, -1), 'time']].map(conceptNamed) : [];
  const described = conceptDescribed(description);
  // "price", described as "The list price", is the list price.
  const isNarrowed = own.concept === 'price' && described === 'originalPrice';
  // The `code` of a coupon is not a stock code, as its description will say.
  const isRedefined = VAGUE_NAMES.has(own.whole) && description !== '';
  const named =
    isNarrowed || isRedefined ? undefined : (own.concept ?? timed.find((concept) => TIMES.includes(concept)));
  const concept = byType(named ?? described ?? conceptNamed(wordsOf(title)), own, shape);
  const notes = [title, description.split(/[,;(.]/, 1)[0] ?? ''].filter((note) => note && note.length <= LONGEST_NAME);
  const describedUnit = TIME_UNITS.get(/\bin (second|minute|hour)s\b/i.exec(description)?.[1]?.toLowerCase() ?? '');
  return {
    name,
    shape,
    concept,
    timeUnit: (own.concept?.startsWith('salary') ? undefined : namedUnit) ?? describedUnit,
    names: [...(isNarrowed ? [] : [own]), ...notes.map((note) => keys.memo(note))],
  };
}

function likeness(name: Name, key: Name): number {
  if (name.whole === key.whole) return FIT.same;
  const differ = name.concept !== key.concept && (name.concept === 'sku' || (name.concept && key.concept));
  return !differ && (name.core === key.core || name.sorted === key.sorted) ? FIT.reworded : 0;
}

/**
 * How well a page's key, label, heading or class name names the field: 0, or from `SURE_FIT` to 1. A key that only
 * shares a word with it, as "shipping price" does with `price`, is 0.
 */
export function fitOf(field: Field, key: string): number {
  if (key.length > LONGEST_NAME) return 0;
  const name = keys.memo(key);
  if (!name.whole) return 0;
  const synonym = VAGUE_NAMES.has(name.whole) ? SURE_FIT : FIT.synonym;
  let fit = field.concept && field.concept === name.concept ? synonym : 0;
  for (const [index, own] of field.names.entries()) fit = Math.max(fit, likeness(own, name) * (index ? EXPLAINED : 1));
  return fit;
}
