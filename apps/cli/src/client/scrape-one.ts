import { type Document, unwrap } from '@sheaf/sdk';
import { EXIT, Failure } from '../exit.ts';
import { DocumentWriter } from '../output/documents.ts';
import { showProgress } from '../output/progress.ts';
import type { Call } from './call.ts';
import type { PageRequest } from './page-options.ts';
import { type Client, useSheaf } from './use-sheaf.ts';

/** As a job with an id, so that Ctrl-C can take it off the queue, where the next start would find it. */
async function scrapeAsJob({ sheaf, signal }: Client, url: string, options: object): Promise<Document> {
  const started = await unwrap(sheaf.api.POST('/v2/scrape', { body: { ...options, url, async: true } }));
  if ('data' in started) return started.data;
  const job = sheaf.job(started.id);
  try {
    await job.wait({ signal });
  } finally {
    if (signal.aborted) await job.erase();
  }
  for await (const result of job.results({ signal })) if ('metadata' in result) return result;
  throw new Failure(EXIT.failed, `Job ${job.id} was stopped before it had read the page.`);
}

export function writeOne(call: Call, shown: string[], read: (client: Client) => Promise<Document>): Promise<number> {
  const writer = new DocumentWriter(call, shown, { isMany: false });
  return useSheaf(call, async (client) => {
    writer.checkServer(client);
    showProgress('Reading…');
    await writer.write(await read(client), client);
    return writer.flawed ? EXIT.partial : EXIT.done;
  });
}

export const ONE_ADDRESS = 'for several addresses, use "sheaf batch"';

export const scrapeOne = (call: Call, url: string, { options, shown }: PageRequest) =>
  writeOne(call, shown, (client) => scrapeAsJob(client, url, options));
