import { resolveUrl } from './addresses/resolve.ts';
import type { Element } from './dom/nodes.ts';
import { findElement } from './dom/walk.ts';
import { readDocument, readText } from './read/readers.ts';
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

const pageOf = (reading: Reading, url: string): Page => ({ ...reading, url, baseUrl: baseOf(reading, url) });

/** Decodes and parses HTML, or any other file that is text. Nothing changes the page afterwards. */
export const openPage = (input: PageInput): Page => pageOf(readText(input), input.url);

/** The same for every kind of file, PDF and DOCX included. */
export const openDocument = async (input: DocumentInput): Promise<Page> => pageOf(await readDocument(input), input.url);
