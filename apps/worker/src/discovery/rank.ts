import type { MapLink } from '@sheaf/contract';
import { unescaped } from '@sheaf/web/scope';

// A word of the path is chosen with more care than one of a link's text, and that with more than a description's.
const WEIGHTS = { url: 3, title: 2, description: 1 } as const;
// "price" should find "prices" and "pricing", but less surely than itself.
const PARTIAL = 0.5;
const LEAST_STEM = 4;
// A search is a few words. More would only cost time on every link.
const MAX_TERMS = 32;

const wordsOf = (text: string): string[] =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];

function stemOf(word: string): string {
  const stem = word.replace(/(?:ing|ies|es|ed|[esy])$/, '');
  return stem.length >= LEAST_STEM ? stem : word;
}

/** Best first. A word counts for more the fewer links have it, and links that have none keep their order at the end. */
export function rankLinks(links: MapLink[], search: string): MapLink[] {
  const spaced = (text = '') => ` ${wordsOf(text).join(' ')} `;
  const entries = links.map((link) => {
    const url = spaced(unescaped(link.url.slice(link.url.indexOf(':'))));
    return { link, url, title: spaced(link.title), description: spaced(link.description), score: 0 };
  });
  for (const term of [...new Set(wordsOf(search))].slice(0, MAX_TERMS)) {
    const [whole, stem] = [` ${term} `, stemOf(term)];
    const fit = (text: string) => (text.includes(whole) ? 1 : text.includes(stem) ? PARTIAL : 0);
    const hits = entries
      .map((entry) => ({
        entry,
        strength:
          WEIGHTS.url * fit(entry.url) +
          WEIGHTS.title * fit(entry.title) +
          WEIGHTS.description * fit(entry.description),
      }))
      .filter(({ strength }) => strength > 0);
    const rarity = Math.log(1 + entries.length / hits.length);
    // The root makes a second word worth more than the same word in a second place.
    for (const { entry, strength } of hits) entry.score += rarity * Math.sqrt(strength);
  }
  return entries
    .sort((a, b) => b.score - a.score || (a.score ? a.url.length - b.url.length : 0))
    .map(({ link }) => link);
}
