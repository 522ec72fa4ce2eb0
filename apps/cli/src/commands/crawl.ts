import { isRecord } from '@sheaf/contract';
import { checkDetach, followJob, JOB_FLAGS } from '../client/follow-job.ts';
import {
  CONTENT_FLAGS,
  FETCH_FLAGS,
  INPUT_FLAGS,
  OUTPUT_FLAGS,
  overlay,
  pageRequest,
  readOptions,
} from '../client/page-options.ts';
import { useSheaf } from '../client/use-sheaf.ts';
import type { Verb } from '../client/verb.ts';
import { DocumentWriter } from '../output/documents.ts';

export const crawl: Verb = {
  usage: ['URL [flags]'],
  about: 'Follows the links and sitemaps under an address, and prints each page as it finishes. It obeys robots.txt.',
  flags: {
    limit: { short: 'n', value: 'N', meaning: 'the most pages (10000)' },
    depth: { value: 'N', meaning: 'the most link hops from the start' },
    include: { value: 'PATTERN', repeats: true, meaning: 'only paths that match' },
    exclude: { value: 'PATTERN', repeats: true, meaning: 'no paths that match' },
    'whole-domain': { meaning: "also follow links outside the start's path" },
    sitemap: { value: 'USE', meaning: 'include (default), skip or only' },
    delay: { value: 'SECONDS', meaning: 'pause between pages' },
    ...CONTENT_FLAGS,
    ...FETCH_FLAGS,
    ...OUTPUT_FLAGS,
    ...JOB_FLAGS,
    ...INPUT_FLAGS,
  },
  examples: [
    'sheaf crawl https://example.com/docs --limit 200 --out docs',
    "sheaf crawl https://example.com --include '/shop/*' --extractor product > products.ndjson",
    'sheaf crawl https://example.com --api http://127.0.0.1:3002 --detach',
  ],
  async run(call) {
    call.takesAtMost(1, 'a crawl has one start; put quotes round a pattern');
    const url = call.word(0, 'an address');
    const base = await readOptions(call);
    const page = await pageRequest(call, isRecord(base.scrapeOptions) ? base.scrapeOptions : {});
    const options = overlay(base, {
      limit: call.number('limit'),
      maxDiscoveryDepth: call.number('depth'),
      includePaths: call.has('include') ? call.all('include') : undefined,
      excludePaths: call.has('exclude') ? call.all('exclude') : undefined,
      crawlEntireDomain: call.has('whole-domain') || undefined,
      sitemap: call.oneOf('sitemap', ['include', 'skip', 'only']),
      delay: call.number('delay'),
      scrapeOptions: page.options,
    });
    const writer = new DocumentWriter(call, page.shown, { isMany: true });
    return useSheaf(call, async (client) => {
      checkDetach(call, client);
      writer.checkServer(client);
      return followJob(call, client, await client.sheaf.crawl(url, options), writer);
    });
  },
};
