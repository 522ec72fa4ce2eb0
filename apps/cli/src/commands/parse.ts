import { basename } from 'node:path';
import { CONTENT_FLAGS, INPUT_FLAGS, OUTPUT_FLAGS, overlay, pageRequest, readOptions } from '../client/page-options.ts';
import { writeOne } from '../client/scrape-one.ts';
import type { Verb } from '../client/verb.ts';
import { readBytes, STDIN } from '../input/files.ts';

export const parse: Verb = {
  usage: ['FILE [flags]', '- [flags]'],
  about: 'Reads a file of your own (HTML, PDF, DOCX, CSV, Markdown, a feed…), or standard input, and prints Markdown.',
  flags: {
    ...CONTENT_FLAGS,
    url: { value: 'URL', meaning: 'where it came from, for relative links; it is not fetched' },
    name: { value: 'NAME', meaning: 'a file name whose ending tells the kind, such as data.csv' },
    encoding: { value: 'NAME', meaning: "the file's character set, if it is detected wrongly" },
    ...OUTPUT_FLAGS,
    ...INPUT_FLAGS,
  },
  examples: [
    'sheaf parse report.pdf',
    'sheaf parse saved.html --url https://example.com/lamp --schema product.json',
    'cat prices.csv | sheaf parse - --name prices.csv --format tables',
  ],
  async run(call) {
    call.takesAtMost(1, 'parse one file at a time');
    const path = call.words[0] ?? (process.stdin.isTTY ? call.word(0, 'a file') : STDIN);
    const { options, shown } = await pageRequest(call, await readOptions(call));
    const bytes = await readBytes(path);
    const fileName = call.text('name') ?? (path === STDIN ? 'stdin' : basename(path));
    const all = overlay(options, { url: call.text('url'), encoding: call.text('encoding') });
    return writeOne(call, shown, ({ sheaf, signal }) => sheaf.parse(bytes, { ...all, fileName, signal }));
  },
};
