import {
  CONTENT_FLAGS,
  FETCH_FLAGS,
  INPUT_FLAGS,
  OUTPUT_FLAGS,
  pageRequest,
  readOptions,
} from '../client/page-options.ts';
import { ONE_ADDRESS, scrapeOne } from '../client/scrape-one.ts';
import type { Verb } from '../client/verb.ts';

export const scrape: Verb = {
  usage: ['URL [flags]'],
  about: 'Reads a page or a file on the web, and prints its main content as Markdown.',
  flags: { ...CONTENT_FLAGS, ...FETCH_FLAGS, ...OUTPUT_FLAGS, ...INPUT_FLAGS },
  examples: [
    'sheaf scrape https://example.com > page.md',
    'sheaf scrape https://example.com --format links',
    'sheaf scrape https://example.com --format markdown,screenshot --out shots',
    `sheaf scrape https://example.com --json --options '{"mobile": true}'`,
  ],
  async run(call) {
    call.takesAtMost(1, ONE_ADDRESS);
    return scrapeOne(call, call.word(0, 'an address'), await pageRequest(call, await readOptions(call)));
  },
};
