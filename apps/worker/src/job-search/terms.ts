/** A word of the query, with the forms that count as it. */
export interface Term {
  /** What every form begins with. */
  stem: string;
  /** Absent in scripts without spaces, where a term may stand anywhere. */
  forms?: string[];
}

// Accents, the vowel points of Hebrew and Arabic, and invisible joiners. The marks of other scripts are letters.
const MARKS = /[\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u064b-\u065f]|[\u00ad\u0640\u200c\u200d]/g;
const PLAIN_LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };
const UNPLAIN_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');
// Korean has spaces, but joins its particles to the word.
const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => `\\p{scx=${script}}`)
  .join('');
const LETTER = '[\\p{L}\\p{N}\\p{M}]';
const SPACED_LETTER = `(?:(?![${UNSPACED}])${LETTER})`;
const RUN = new RegExp(`((?:(?=[${UNSPACED}])${LETTER})+)|${SPACED_LETTER}+`, 'gu');
const WORD_EDGE = new RegExp(`(?<!${SPACED_LETTER})|(?!${SPACED_LETTER})`, 'uy');
// A shorter word and its "plural" are mostly two words, as are "it" and "its".
const SHORTEST_NOUN = 3;

/** Text without its case and accents. Only a line that leaves ASCII needs the slow way. */
export const fold = (text: string): string =>
  text.toLowerCase().replace(/[\u0080-\uffff].*/g, (stretch) =>
    stretch
      .normalize('NFKD')
      .toLowerCase()
      .replace(MARKS, '')
      .replace(UNPLAIN_LETTER, (letter) => PLAIN_LETTERS[letter] ?? letter)
      .normalize('NFC'),
  );

/** A word, and what it would be with or without a plural's s. */
function termOfWord(word: string): Term {
  if (word.length < SHORTEST_NOUN || !/^[a-z]+$/.test(word)) return { stem: word, forms: [word] };
  const others =
    word.endsWith('s') && !word.endsWith('ss')
      ? [word.slice(0, -1), word.replace(/ies$/, 'y'), word.replace(/([sxzho])es$/, '$1'), `${word}es`]
      : [`${word}s`, word.replace(/[sxzho]$/, '$&es'), word.replace(/y$/, 'ies')];
  const forms = [...new Set([word, ...others])].filter((form) => form.length >= SHORTEST_NOUN);
  let stem = word;
  for (const form of forms) while (!form.startsWith(stem)) stem = stem.slice(0, -1);
  return { stem, forms };
}

/** Words, and in scripts without spaces each pair of neighbouring characters. */
export function termsOf(query: string): Term[] {
  const terms = new Map<string, Term>();
  for (const [run, unspaced] of fold(query).matchAll(RUN)) {
    const characters = [...run];
    const pairs = characters.slice(1).map((character, at) => characters[at] + character);
    if (!unspaced) terms.set(run, termOfWord(run));
    else for (const stem of pairs.length ? pairs : characters) terms.set(stem, { stem });
  }
  return [...terms.values()];
}

function isWordEdge(text: string, at: number): boolean {
  WORD_EDGE.lastIndex = at;
  return WORD_EDGE.test(text);
}

/** How often a term stands in folded text. Looking for it is many times quicker than splitting the text into words. */
export function countTerm({ stem, forms }: Term, text: string): number {
  let count = 0;
  for (let at = text.indexOf(stem); at >= 0; at = text.indexOf(stem, at + stem.length)) {
    const isHere = (form: string) => text.startsWith(form, at) && isWordEdge(text, at + form.length);
    if (!forms || (isWordEdge(text, at) && forms.some(isHere))) count++;
  }
  return count;
}
