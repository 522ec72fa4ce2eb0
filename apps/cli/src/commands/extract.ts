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
import { usageError } from '../exit.ts';

const { format: _, ...EXTRACTION_FLAGS } = CONTENT_FLAGS;

export const extract: Verb = {
  usage: ['URL --schema FILE [flags]'],
  about: `Prints JSON from a page that is valid against your schema, or null with the reason and exit code 3.
--json adds the evidence for each value. "sheaf batch", "crawl" and "parse" take the same flags.`,
  flags: { ...EXTRACTION_FLAGS, ...FETCH_FLAGS, ...OUTPUT_FLAGS, ...INPUT_FLAGS },
  examples: [
    'sheaf extract https://example.com/lamp --schema product.json',
    'sheaf extract https://example.com/lamp --selector name=h1 --selector price=.price',
    'sheaf extract https://example.com/lamp --extractor product --json',
  ],
  async run(call) {
    call.takesAtMost(1, ONE_ADDRESS);
    const url = call.word(0, 'an address');
    const { options, shown } = await pageRequest(call, await readOptions(call));
    if (!shown.includes('json'))
      throw usageError('Say what to extract, with --schema, --selector, --prompt or --extractor.');
    return scrapeOne(call, url, { options, shown: ['json'] });
  },
};
