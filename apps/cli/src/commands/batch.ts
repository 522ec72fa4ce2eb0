import { LIMITS } from '@sheaf/contract';
import type { Job } from '@sheaf/sdk';
import { cancellingIfCutShort, checkDetach, followJob, JOB_FLAGS } from '../client/follow-job.ts';
import {
  CONTENT_FLAGS,
  FETCH_FLAGS,
  INPUT_FLAGS,
  OUTPUT_FLAGS,
  pageRequest,
  readOptions,
} from '../client/page-options.ts';
import { type Client, useSheaf } from '../client/use-sheaf.ts';
import type { Verb } from '../client/verb.ts';
import { EXIT } from '../exit.ts';
import { STDIN } from '../input/files.ts';
import { inParts, readSources } from '../input/sources.ts';
import { DocumentWriter } from '../output/documents.ts';
import { oneLine } from '../output/printable.ts';
import { note, print } from '../output/streams.ts';

// Half of a request, which leaves the other half to its options.
const PART_BYTES = LIMITS.requestBytes / 2;

async function start({ sheaf, signal }: Client, urls: string[], options: object): Promise<Job> {
  const [first = [], ...others] = inParts(urls, PART_BYTES);
  const job = await sheaf.batch(first, options);
  await cancellingIfCutShort(job, async () => {
    for (const part of others) {
      const { invalidURLs } = await sheaf.batch(part, { ...options, appendToId: job.id, signal });
      for (const url of invalidURLs) job.invalidURLs.push(url);
    }
  });
  return job;
}

export const batch: Verb = {
  usage: ['FILE|URL|-... [flags]'],
  about: `Reads a list of pages, and prints each as it finishes. A file has an address on each line, or is a CSV or TSV
with a column of them. Blank lines and # comments are passed over.`,
  flags: {
    column: { value: 'NAME|N', meaning: 'the column of addresses, if a table has several' },
    'dry-run': { meaning: 'print the addresses that were found, and fetch nothing' },
    ...CONTENT_FLAGS,
    ...FETCH_FLAGS,
    ...OUTPUT_FLAGS,
    ...JOB_FLAGS,
    ...INPUT_FLAGS,
  },
  examples: [
    'sheaf batch urls.txt --out pages',
    'sheaf batch products.csv --column Link --schema product.json > products.ndjson',
    'sheaf map https://example.com | grep /blog/ | sheaf batch - --json',
  ],
  async run(call) {
    if (process.stdin.isTTY) call.word(0, 'a file of addresses');
    const { options, shown } = await pageRequest(call, await readOptions(call));
    const sources = call.words.length ? call.words : [STDIN];
    const { urls, rejects } = await readSources(sources, call.text('column'), call.text('file-encoding'));
    for (const reject of rejects) note(reject);
    if (call.has('dry-run')) {
      await print(urls.join('\n'));
      return rejects.length ? EXIT.partial : EXIT.done;
    }
    const writer = new DocumentWriter(call, shown, { isMany: true });
    return useSheaf(call, async (client) => {
      checkDetach(call, client);
      writer.checkServer(client);
      const job = await start(client, urls, options);
      for (const url of job.invalidURLs)
        note(oneLine(`${url}: The server cannot take this address, so it is left out.`));
      const exitCode = await followJob(call, client, job, writer);
      return exitCode === EXIT.done && rejects.length + job.invalidURLs.length ? EXIT.partial : exitCode;
    });
  },
};
