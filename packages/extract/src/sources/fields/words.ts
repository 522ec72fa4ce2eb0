import { foldWords } from '../../convert/reading.ts';

const setOf = (words: string) => new Set(words.split(' '));

/** Words that say nothing of which value is meant. */
const FILLER = setOf(
  'the a an of this its our in on for to is has as der die das de du des la le les el product item page article post recipe job event listing value text string info field main primary all',
);

/** "page count" and "item count" do not both come to "count". */
const NOTHING_ALONE = setOf('count number no');

/** Enough of English plurals for "ingredients" to meet "ingredient". Both sides get the same treatment. */
const singular = (word: string) =>
  word.length > 3 ? word.replace(/ies$/, 'y').replace(/(?<=ss|x)es$|(?<![su])s$/, '') : word;

/** The words of a name in any casing: `totalTime`, `total_time` and "Total Time:" give the same. */
export const wordsOf = (text: string): string[] =>
  text
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
    .replaceAll('#', ' number ')
    .split(/[^\p{L}\p{N}\p{M}]+/u)
    .map((word) => singular(/^\w*$/.test(word) ? word.toLowerCase() : foldWords(word)))
    .filter(Boolean);

export function withoutFiller(words: string[]): string[] {
  // "tag list" means the tags, but "list price" is not the price.
  const kept = words.filter((word, index) => !FILLER.has(word) && (word !== 'list' || words[index + 1] === 'price'));
  return kept.every((word) => NOTHING_ALONE.has(word)) ? words : kept;
}
