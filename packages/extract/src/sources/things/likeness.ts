/** A name is settled by its first words, and the bound keeps comparison cheap. */
const LONGEST_NAME = 300;
/** The share of a name's words that a title must repeat to be about the same thing. */
export const SAME_NAME = 0.6;

const wordsIn = (text: string) =>
  new Set(
    text
      .slice(0, LONGEST_NAME)
      .toLowerCase()
      .match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}\p{M}]+/gu),
  );

/** Rates from 0 to 1 how surely a name is one of `titles`, which may add the site's name or leave a word out. */
export function likenessTo(titles: string[]): (name: string | undefined) => number {
  const all = titles.map(wordsIn);
  return (name) => {
    const words = [...wordsIn(name ?? '')];
    const scores = all.map((title) => {
      const shared = words.filter((word) => title.has(word)).length;
      const sizes = [words.length, title.size];
      // Mostly the share of the shorter one; that of the longer tells "Lamp" from "Lamp shade".
      return shared && (0.7 * shared) / Math.min(...sizes) + (0.3 * shared) / Math.max(...sizes);
    });
    return Math.max(0, ...scores);
  };
}
