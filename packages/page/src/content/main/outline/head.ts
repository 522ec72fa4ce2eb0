import type { Element } from '../../../dom/nodes.ts';
import { findElement } from '../../../dom/walk.ts';
import { hashOf } from './words.ts';

/** What the page says of itself. */
export interface Head {
  /** The words of the title (1), of the description (2) or of both (3). */
  known: Map<number, number>;
  titleWords: number;
  /** `og:type`, `generator` and the names of all `<meta>` elements. */
  claims: string;
}

const WORD = /[\u3040-\ud7af]|[a-z\u00c0-\u1fff]+/gi;
/** Longer than any real title or description. */
const MAX_LENGTH = 400;

const wordsOf = (text: string) => (text.slice(0, MAX_LENGTH).match(WORD) ?? []).map(hashOf);

export function readHead(root: Element): Head {
  let title = '';
  let description = '';
  let claims = '';
  findElement(root, (element) => {
    if (element.name === 'title') title ||= element.textContent;
    if (element.name !== 'meta') return element.name === 'body';
    const name = (element.getAttribute('property') ?? element.getAttribute('name') ?? '').toLowerCase();
    const content = element.getAttribute('content') ?? '';
    if (name === 'description' || name === 'og:description') description ||= content;
    if (name === 'og:title') title = content || title;
    claims += name === 'og:type' || name === 'generator' ? ` ${name}=${content.toLowerCase()}` : ` ${name}`;
    return false;
  });
  const titleWords = wordsOf(title);
  const known = new Map(titleWords.map((word) => [word, 1]));
  for (const word of wordsOf(description)) known.set(word, (known.get(word) ?? 0) | 2);
  return { known, titleWords: titleWords.length, claims };
}
