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

function gainOver(plain: string[], shown: string[]) {
  const had = new Map<string, number>();
  for (const word of plain) had.set(word, (had.get(word) ?? 0) + 1);
  const added = shown.filter((word) => {
    const left = had.get(word) ?? 0;
    had.set(word, left - 1);
    return left <= 0;
  });
  if (added.length >= MUCH_WORDS && added.length >= shown.length * MUCH_SHARE) return 'much';
  return added.length > STRAY_WORDS || added.some((word) => /\p{N}/u.test(word)) ? 'some' : 'none';
}

/** How much of the rendered main content is nowhere in the plain copy. */
export async function renderGain(copies: { plain: LoadedPage; rendered: LoadedPage; options: ScrapeOptions }) {
  const { options } = copies;
  const plain = wordsOf(visibleText(selectContent(await open(copies.plain, options)).root));
  const rendered = await open(copies.rendered, options);
  // What is learned serves later requests too, and they may want what this one's selectors leave out.
  const isNarrowed = options.includeTags.length + options.excludeTags.length > 0;
  const views = isNarrowed ? [options, { ...options, includeTags: [], excludeTags: [] }] : [options];
  const gains = views.map((view) => gainOver(plain, wordsOf(visibleText(selectContent(rendered, view).root))));
  return gains.includes('much') ? 'much' : gains.includes('some') ? 'some' : 'none';
}
