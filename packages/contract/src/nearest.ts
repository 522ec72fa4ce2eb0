import { closest } from 'fastest-levenshtein';

// Names are short, and the cost of a comparison grows with the length of what was typed.
const COMPARED_LENGTH = 64;

const fold = (name: string) => name.slice(0, COMPARED_LENGTH).toLowerCase().replace(/[-_]/g, '');

/** The valid name that `typed` was most likely meant to be. */
export function nearestName(typed: string, valid: readonly string[]): string | undefined {
  const folded = valid.map(fold);
  return valid[folded.indexOf(closest(fold(typed), folded))];
}
