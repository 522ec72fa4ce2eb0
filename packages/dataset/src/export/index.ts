import { type Dataset, type ExportQuery, SheafError } from '@sheaf/contract';
import { csvLines } from './csv.ts';
import { markdownArchive } from './markdown.ts';
import { resultLines, rowLines } from './ndjson.ts';
import { rowsToExport } from './rows.ts';

type Pieces = AsyncIterable<Buffer | string>;

// Fewer and larger writes to the socket.
const CHUNK_BYTES = 64 * 1024;

async function* inChunks(pieces: Pieces): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let bytes = 0;
  for await (const piece of pieces) {
    const buffer = typeof piece === 'string' ? Buffer.from(piece) : piece;
    held.push(buffer);
    bytes += buffer.length;
    if (bytes < CHUNK_BYTES) continue;
    yield Buffer.concat(held);
    held = [];
    bytes = 0;
  }
  if (bytes) yield Buffer.concat(held);
}

async function piecesOf(dataset: Dataset, query: ExportQuery): Promise<Pieces> {
  const { format = 'ndjson', table, columns, onlyKept, spreadsheet = true } = query;
  const asksForRows = table !== undefined || columns !== undefined || onlyKept === true;
  if (format === 'markdown') {
    if (!asksForRows) return markdownArchive(dataset);
    throw new SheafError('BAD_REQUEST', 'A Markdown archive has whole pages. Leave out table, columns and onlyKept.');
  }
  if (format === 'ndjson' && !asksForRows) return resultLines(dataset);
  const rows = await rowsToExport(dataset, query);
  if (format === 'parquet') return (await import('./parquet.ts')).parquetBytes(rows);
  return format === 'csv' ? csvLines(rows, spreadsheet) : rowLines(rows);
}

/** A job as a file, made as it is read. A request that cannot be met is refused before the first byte. */
export const exportDataset = async (dataset: Dataset, query: ExportQuery): Promise<AsyncGenerator<Buffer>> =>
  inChunks(await piecesOf(dataset, query));
