import type { LoadedPage, ScrapeOptions } from '@sheaf/contract';
import { selectContent, visibleText } from '@sheaf/page';
import { open } from './open.ts';

// Scripts written without spaces are counted by the character.
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}]+/gu;
// A button's label or two. A single new number counts all the same, since it may be the price.
const STRAY_WORDS = 3;
// Enough to be content of its own, and not a clock or a counter.
const MUCH_WORDS = 30;
const MUCH_SHARE = 0.2;

const wordsOf = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

/** How much of the rendered main content is nowhere in the plain copy. */
export async function renderGain(copies: { plain: LoadedPage; rendered: LoadedPage; options: ScrapeOptions }) {
  const { plain, rendered, options } = copies;
  const had = new Map<string, number>();
  for (const word of wordsOf(visibleText(selectContent(await open(plain, options)).root)))
    had.set(word, (had.get(word) ?? 0) + 1);
  const shown = wordsOf(visibleText(selectContent(await open(rendered, options), options).root));
  const added = shown.filter((word) => {
    const left = had.get(word) ?? 0;
    had.set(word, left - 1);
    return left <= 0;
  });
  if (added.length >= MUCH_WORDS && added.length >= shown.length * MUCH_SHARE) return 'much';
  return added.length > STRAY_WORDS || added.some((word) => /\p{N}/u.test(word)) ? 'some' : 'none';
}
