import { text } from 'node:stream/consumers';
import { EXPORT_FILES } from '@sheaf/contract';
import { SheafError } from '@sheaf/sdk';
import { EXIT, usageError } from '../../exit.ts';
import { OutFolder } from '../../output/folder.ts';
import { note, print, writeOut } from '../../output/streams.ts';
import { type Action, withJob } from './action.ts';

async function* chunksOf({ body }: Response): AsyncGenerator<Uint8Array> {
  try {
    yield* body ?? [];
  } catch (cause) {
    throw new SheafError('CONNECTION_FAILED', 'The export broke off, so it is not whole. Run it again.', { cause });
  }
}

export const exportJob: Action = {
  summary: 'all its results as one file',
  flags: {
    format: { short: 'f', value: 'NAME', meaning: 'ndjson (default), csv, parquet, or markdown for a zip' },
    table: { value: 'NAME', meaning: 'pages or records' },
    columns: { value: 'A,B', meaning: 'only these columns' },
    'only-kept': { meaning: 'leave out the records that a filter step dropped' },
    exact: { meaning: 'a CSV for programs, with no byte-order mark and no guarded cells' },
    out: { short: 'o', value: 'FOLDER', meaning: 'write a file, and print its path' },
  },
  run(call) {
    const format = call.oneOf('format', ['ndjson', 'csv', 'parquet', 'markdown']) ?? 'ndjson';
    if (call.has('json') && format !== 'ndjson') throw usageError(`Give only one of --json and --format ${format}.`);
    const options = {
      table: call.oneOf('table', ['pages', 'records']),
      columns: call.text('columns'),
      onlyKept: call.has('only-kept') || undefined,
      spreadsheet: call.has('exact') ? false : undefined,
    };
    const out = call.text('out');
    if (!out && process.stdout.isTTY && (format === 'parquet' || format === 'markdown')) {
      throw usageError(`A ${format} export is not text; give --out, or send it to a file with >.`);
    }
    const folder = out ? new OutFolder(out) : undefined;
    return withJob(call, async (job, { signal }) => {
      const response = await job.export(format, { ...options, signal });
      const chunks = chunksOf(response);
      if (folder) await print(await folder.save(job.id, EXPORT_FILES[format].extension, chunks));
      else if (process.stdout.isTTY) await print(await text(chunks));
      else for await (const chunk of chunks) await writeOut(chunk);
      if (response.headers.get('x-export-partial') !== 'true') return EXIT.done;
      note('The job is still running; this is what it has so far.');
      return EXIT.partial;
    });
  },
};
