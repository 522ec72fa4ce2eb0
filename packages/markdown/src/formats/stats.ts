import { blocksText } from '../text/plain-text.ts';
import { loadTokenCounter } from '../text/tokens.ts';
import { countWords } from '../text/words.ts';
import type { Format } from './format.ts';

/** The customary pace of silent reading. */
const WORDS_A_MINUTE = 200;

export const stats: Format<'stats'> = async (document) => {
  const countTokens = await loadTokenCounter();
  const words = countWords(blocksText(document.tree.children));
  return {
    words,
    characters: document.markdown.length,
    lines: document.lineStarts.length,
    headings: document.headings.length,
    codeBlocks: document.codeBlocks.length,
    links: document.links.length,
    images: document.images.length,
    tables: document.tables.length,
    tokens: countTokens(document.markdown),
    readingMinutes: words / WORDS_A_MINUTE,
  };
};
