import { isRecord, type JsonOptions } from '@sheaf/contract';

/** Shorter words, such as "of" and "a", say nothing of a page. */
const WORD = /[\p{L}\p{N}]{3,}/gu;

const wordsIn = (text: string): string[] =>
  (
    text
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
      .toLowerCase()
      .match(WORD) ?? []
  ).map((word) => word.replace(/s$/, ''));

/** The names of a schema's fields, at any depth. */
function fieldNames(schema: unknown): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const own = isRecord(schema) && isRecord(schema.properties) ? Object.keys(schema.properties) : [];
  return [...own, ...Object.values(schema).flatMap(fieldNames)];
}

/** Orders pages by how many words of the prompt and the field names are in their address, then by its shortness. */
export function byRelevance<Page extends { url: string }>(
  pages: Page[],
  { prompt = '', schema, selectors = {} }: JsonOptions,
): Page[] {
  const wanted = new Set([prompt, ...fieldNames(schema), ...Object.keys(selectors)].flatMap(wordsIn));
  const scoreOf = (url: string) => new Set(wordsIn(new URL(url).pathname).filter((word) => wanted.has(word))).size;
  return pages
    .map((page) => ({ page, url: page.url, score: scoreOf(page.url) }))
    .sort((a, b) => b.score - a.score || a.url.length - b.url.length || (a.url < b.url ? -1 : 1))
    .map(({ page }) => page);
}
