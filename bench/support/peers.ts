import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Readability } from '@mozilla/readability';
import { Defuddle } from 'defuddle/node';
import { parseHTML } from 'linkedom';
import { htmlToMarkdown, initSync } from 'mdream/wasm';
import TurndownService from 'turndown';

const turndown = new TurndownService();

export function readabilityMarkdown(html: string): string {
  return turndown.turndown(new Readability(parseHTML(html).document).parse()?.content ?? '');
}

/** With `useAsync` off, it calls no site's API. */
export const defuddleMarkdown = async (html: string, url: string): Promise<string> =>
  (await Defuddle(parseHTML(html).document, url, { markdown: true, useAsync: false })).content;

// Its native build needs Node 22, so this is the same engine as WebAssembly, set as its `minimal` preset sets it.
initSync({ module: readFileSync(createRequire(import.meta.url).resolve('mdream/wasm/mdream_edge_bg.wasm')) });
const FURNITURE = 'aside button embed fieldset footer form iframe input nav object select textarea'.split(' ');
const MINIMAL = { plugins: { frontmatter: {}, isolateMain: true, tailwind: true, filter: { exclude: FURNITURE } } };

export const mdreamMarkdown = (html: string): string => htmlToMarkdown(html, MINIMAL);
