import { resolveUrl } from './addresses/resolve.ts';
import type { Element } from './dom/nodes.ts';
import { findElement } from './dom/walk.ts';
import { readDocument } from './read/readers.ts';
import type { DocumentInput, PageInput, Reading } from './read/types.ts';

export interface Page extends Reading {
  url: string;
  /** What relative addresses are resolved against: `<base href>`, or else `url`. */
  baseUrl: string;
}

function baseOf({ root, source }: { root: Element; source: string }, url: string): string {
  // Searching the text is cheaper than walking the tree, and few pages have one.
  if (!/<base\s/i.test(source)) return url;
  const base = findElement(root, (element) => element.name === 'base' && element.hasAttribute('href'));
  const resolved = resolveUrl(base?.getAttribute('href'), url);
  return resolved?.startsWith('http') ? resolved : url;
}

/** Decodes and parses a response. Nothing changes the page afterwards. */
export function openPage(input: PageInput): Page {
  const reading = readDocument(input);
  return { ...reading, url: input.url, baseUrl: baseOf(reading, input.url) };
}

export const openDocument = async (input: DocumentInput): Promise<Page> => openPage(input);
