import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, it, vi } from 'vitest';
import { Call } from '../src/client/call.ts';
import { pageRequest, readOptions } from '../src/client/page-options.ts';
import { scrape } from '../src/commands/scrape.ts';
import { EXIT } from '../src/exit.ts';
import { readObject } from '../src/input/object-file.ts';
import { OutFolder, stemOf } from '../src/output/folder.ts';
import { jsonText, printable } from '../src/output/printable.ts';
import { progressLine } from '../src/output/progress.ts';
import { csvText } from '../src/output/table.ts';
import { runCommand } from '../src/run-command.ts';

const folder = mkdtempSync(join(tmpdir(), 'sheaf-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

it.each([
  ['scrape a.example --fromat text', 'did you mean --format?'],
  ['scrape a.example --out', '--out needs a value'],
  ['scrape a.example --json=no', 'takes no value'],
  ['scrape a.example b.example', 'sheaf batch'],
  ['scrape a.example --format json', 'give --json'],
  ['scrape a.example --api ftp://a.example', 'such as http'],
  ['scrape a.example --api 127.0.0.1:1 --egress public', '--egress cannot change the server'],
  ['extract a.example', 'Say what to extract'],
  ['crawl a.example --limit ten', 'must be a number'],
  ['batch absent.txt', 'There is no file absent.txt'],
  ['jobs cancle last', '"jobs cancel"'],
  ['jobs show last --format csv', '"jobs export"'],
  ['jobs export last --format parquet --out rows.parquet', 'use > rows.parquet'],
  ['scrape a.example --out page.md', '--out takes a folder'],
  ['query', 'needs a job'],
])('sheaf %s is refused before anything starts', async (line, message) => {
  await expect(runCommand(line.split(' '))).rejects.toMatchObject({
    exitCode: EXIT.usage,
    message: expect.stringContaining(message),
  });
});

it.each(['scrape', 'extract', 'crawl', 'batch', 'map', 'parse', 'query', 'jobs', 'doctor'])(
  'the examples in the help of %s use only flags that it lists',
  async (name) => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    await runCommand([name, '--help']);
    const [reference, examples] = log.mock.lastCall[0].split('Examples:');
    log.mockRestore();
    expect(examples).toContain(`sheaf ${name}`);
    for (const flag of examples.match(/--[a-z-]+/g)) expect(reference).toContain(` ${flag} `);
  },
);

it('flags win over --options, and leave the rest of them alone', async () => {
  const json = { type: 'json', strategy: 'page', selectors: { a: 'p' } };
  const options = JSON.stringify({ timeout: 1, mobile: true, headers: { a: '1' }, formats: [json] });
  const args = ['--options', options, '--timeout=2', '-H', 'b: x:y', '--selector', 'b=a[rel=next]'];
  const call = new Call('scrape', args, scrape.flags);
  expect(await pageRequest(call, await readOptions(call))).toEqual({
    shown: ['json'],
    options: {
      timeout: 2,
      mobile: true,
      headers: { a: '1', b: 'x:y' },
      formats: ['markdown', { ...json, selectors: { a: 'p', b: 'a[rel=next]' } }],
    },
  });
});

it('a schema is read as it was saved, or refused with its line', async () => {
  const [schema, text] = [{ title: 'Café' }, '{\r\n"title": "Café"\r\n}\r\n'];
  for (const content of [`\uFEFF${text}`, Buffer.from(`\uFEFF${text}`, 'utf16le')]) {
    expect(await readObject('schema', saved('a.json', content))).toEqual(schema);
  }
  expect(await readObject('schema', saved('a.yaml', 'title: Café'))).toEqual(schema);
  const legacy = saved('b.json', Buffer.from(text, 'latin1'));
  await expect(readObject('schema', legacy)).rejects.toThrow('Line 2');
  expect(await readObject('schema', legacy, 'windows-1252')).toEqual(schema);
  await expect(readObject('schema', '{\n"a": 1,\n}')).rejects.toThrow('line 3');
  await expect(readObject('schema', '{\n"a": True}')).rejects.toThrow('line 2');
});

it('nothing that is printed holds a control character, and JSON loses none', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a\x1b\x07\x9b\x7f\b\r\n\t') }), (text) => {
      for (const shown of [printable(text), jsonText(text)])
        expect(shown.replace(/\r?\n|\t/g, '')).not.toMatch(/\p{Cc}/u);
      expect(JSON.parse(jsonText(text))).toBe(text);
    }),
  );
});

it('a CSV guards formulas and leaves numbers alone', () => {
  expect(csvText([[' =1+1', -2, '-9007199254740993', null, [1, 2]]])).toBe(`"' =1+1",-2,-9007199254740993,,"[1,2]"\n`);
});

it('a file name is safe, and never takes the place of another file', async () => {
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary', size: 'large' }), fc.webUrl()), (source) => {
      expect(stemOf(source)).toMatch(/^[^./\\\s-][^/\\\s]*$/);
      expect(Buffer.byteLength(stemOf(source))).toBeLessThanOrEqual(241);
    }),
  );
  expect(['https://a.example/..%2F..%2FCaf%C3%A9?p=2', 'NUL.txt'].map(stemOf)).toEqual([
    'a.example-café-p-2',
    '_nul.txt',
  ]);
  const mine = saved('a.example-x.md', 'mine');
  const out = new OutFolder(folder);
  const paths = [await out.save('https://a.example/x', 'md', '1'), await out.save('https://a.example/X/', 'md', '2')];
  expect(paths.map((path) => basename(path))).toEqual(['a.example-x_2.md', 'a.example-x_3.md']);
  expect(readFileSync(mine, 'utf8')).toBe('mine');
});

it('the bar counts failed pages as done', () => {
  expect(progressLine({ total: 4, completed: 1, failed: 1 })).toBe('[############------------] 2/4, 1 failed');
});

it('the docs list every exit code', () => {
  const rows = readFileSync('docs/cli.md', 'utf8').matchAll(/^\| `(\d)` \|/gm);
  expect([...rows].map(([, code]) => Number(code))).toEqual(Object.values(EXIT));
});
