import { LIMITS } from '@sheaf/contract';
import { type Job, unwrap } from '@sheaf/sdk';
import type { Call } from '../client/call.ts';
import { pairsOf } from '../client/page-options.ts';
import { type Client, jobNamed, useSheaf } from '../client/use-sheaf.ts';
import type { Verb } from '../client/verb.ts';
import { EXIT, usageError } from '../exit.ts';
import { readText } from '../input/files.ts';
import { OutFolder } from '../output/folder.ts';
import { jsonText } from '../output/printable.ts';
import { note, print, printJson } from '../output/streams.ts';
import { csvText, tableText } from '../output/table.ts';

/** JSON if it is that, and otherwise the text. A long number stays text, since a double would change its digits. */
function parameterValue(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER ? text : value;
  } catch {
    return text;
  }
}

/** A saved query's `string` parameters take 42 or true as they were typed. */
async function textParameters({ sheaf, signal }: Client, name: string | undefined): Promise<Set<string>> {
  if (!name) return new Set();
  const { data } = await unwrap(sheaf.api.GET('/v2/queries/{name}', { params: { path: { name } }, signal }));
  const texts = Object.entries(data.parameters ?? {}).filter(([, { type, list }]) => type === 'string' && !list);
  return new Set(texts.map(([parameter]) => parameter.toLowerCase()));
}

async function listTables(call: Call, job: Job<unknown>, { signal }: Client): Promise<number> {
  const { tables } = await job.tables({ profile: call.has('json'), timeout: call.number('timeout'), signal });
  const rows = tables.map(({ name, columns }) => [name, columns.map((column) => column.name).join(', ')]);
  await (call.has('json') ? printJson(tables) : print(tableText([['table', 'columns'], ...rows])));
  return EXIT.done;
}

function render(call: Call, names: string[], rows: Record<string, unknown>[]): [extension: string, text: string] {
  if (call.has('json')) return ['json', `${jsonText(rows, 2)}\n`];
  const grid = [names, ...rows.map((row) => names.map((name) => row[name]))];
  return call.has('csv') ? ['csv', csvText(grid)] : ['txt', `${tableText(grid)}\n`];
}

export const query: Verb = {
  usage: ['JOB SQL [flags]', 'JOB --saved NAME [flags]', 'JOB'],
  about: `Runs DuckDB's SQL over a job's tables: pages, records, sections, chunks, links, failures and more.
JOB is an id, or "last" for the newest. With no query, it lists the tables and their columns.`,
  flags: {
    file: { value: 'FILE', meaning: 'read the SQL from a file, or - for standard input' },
    saved: { value: 'NAME', meaning: 'run a saved query' },
    param: { short: 'p', value: 'NAME=VALUE', repeats: true, meaning: 'the value of $NAME: JSON, or else text' },
    limit: { short: 'n', value: 'N', meaning: `the most rows (${LIMITS.sqlRows})` },
    timeout: { value: 'MS', meaning: 'milliseconds for the query' },
    json: { meaning: 'give a JSON list of rows' },
    csv: { meaning: 'give CSV' },
    out: { short: 'o', value: 'FOLDER', meaning: 'write a file, and print its path' },
    'file-encoding': { value: 'NAME', meaning: 'for a file that is not Unicode' },
  },
  examples: [
    'sheaf query last "SELECT url, title FROM pages"',
    "sheaf query last 'SELECT * FROM records WHERE price < $most' --param most=20 --csv",
    'sheaf query last --saved cheap --json',
  ],
  async run(call) {
    call.takesAtMost(2, 'put quotes round the SQL');
    const jobName = call.word(0, 'a job\'s id, or "last"');
    if (/\s/.test(jobName)) throw usageError('The job comes before the SQL; give its id, or "last".');
    const [file, saved, out] = [call.text('file'), call.text('saved'), call.text('out')];
    if ([call.words[1], file, saved].filter(Boolean).length > 1)
      throw usageError('Give only one of SQL, --file and --saved.');
    if (call.has('json') && call.has('csv')) throw usageError('Give only one of --json and --csv.');
    const statement = saved ? { name: saved } : file ? await readText(file, call.text('file-encoding')) : call.words[1];
    const pairs = pairsOf(call, 'param', '=', 'NAME=VALUE');
    const bounds = { limit: call.number('limit') ?? LIMITS.sqlRows, timeout: call.number('timeout') };
    const folder = out ? new OutFolder(out) : undefined;
    return useSheaf(call, async (client) => {
      const job = await jobNamed(client, jobName);
      if (statement === undefined) return listTables(call, job, client);
      const texts = await textParameters(client, saved);
      const params = pairs.map(([name, text]) => [name, texts.has(name.toLowerCase()) ? text : parameterValue(text)]);
      const result = await job.query(statement, Object.fromEntries(params), { ...bounds, signal: client.signal });
      const [extension, text] = render(
        call,
        result.columns.map(({ name }) => name),
        result.rows,
      );
      await print(folder ? await folder.save(saved ?? 'query', extension, text) : text);
      if (result.status === 'scraping') note('The job is still running; this is what it has so far.');
      if (result.truncated) note(`There are more than these ${result.rows.length} rows.`);
      return result.truncated ? EXIT.partial : EXIT.done;
    });
  },
};
