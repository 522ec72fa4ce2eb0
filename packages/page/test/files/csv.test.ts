import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openPage, selectAll } from '../../src/index.ts';
import { markdownIn, open, read, refusal } from './support.ts';

const CSV = { fileName: 'a.csv' };
const TABLE = '| name | price |\n| --- | --- |\n| Zoë | 3,5 |\n| Bob | 4 |';

test.each([
  ['commas', 'name,price\nZoë,"3,5"\nBob,4\n'],
  ['semicolons', 'name;price\r\nZoë;3,5\r\nBob;4'],
  ['tabs in UTF-16', Buffer.from('\ufeffname\tprice\rZoë\t3,5\rBob\t4', 'utf16le')],
  ['bars in a code page', Buffer.from('name|price\nZoë|3,5\nBob|4', 'latin1')],
  ['a sep line', 'sep=:\nname:price\nZoë:3,5\nBob:4'],
  ['spaces after commas', 'name, price\nZoë, "3,5"\nBob, 4'],
  ['blank rows and columns', '\nname,price,,\n,,,\nZoë,"3,5",,\n\nBob,4,,'],
  ['a code fence', '```csv\nname,price\nZoë,"3,5"\nBob,4\n```\n'],
])('reads %s', async (_, body) => {
  expect(await read(body, CSV)).toBe(TABLE);
});

test.each([
  ['Prices,\nname,price\nZoë,"3,5"\nBob,4', `Prices\n\n${TABLE}`],
  ['a,b\n1\n2,3,4', '| a | b |  |\n| --- | --- | --- |\n| 1 |  |  |\n| 2 | 3 | 4 |'],
  ['a,b\n"x|y","one\n""*two*"""', '| a | b |\n| --- | --- |\n| x\\|y | one<br>"\\*two\\*" |'],
  ['name\nAnn\nBob', '| name |\n| --- |\n| Ann |\n| Bob |'],
])('reads %j', async (body, markdown) => {
  expect(await read(body, CSV)).toBe(markdown);
});

test('a quote left open swallows no rows', async () => {
  const page = await open('a,b\n"x,1\ny,2', CSV);
  expect([markdownIn(page).split('\n').at(-1), page.warnings]).toEqual([
    '| y | 2 |',
    [expect.stringContaining('quot')],
  ]);
});

test('refuses a table that one wide row would blow up', async () => {
  await expect(open(`${'a,'.repeat(5000)}\n${'1,2\n'.repeat(2000)}`, CSV)).rejects.toEqual(
    refusal('SCRAPE_PAGE_TOO_COMPLEX'),
  );
});

test('every cell comes back', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab1,;|"<& é') }).map((text) => `x${text}x`);
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 2 });
  fc.assert(
    fc.property(rows, fc.constantFrom(',', ';', '\t'), (table, separator) => {
      const text = table
        .map((row) => row.map((each) => `"${each.replaceAll('"', '""')}"`).join(separator))
        .join('\r\n');
      const { root } = openPage({ body: Buffer.from(text), url: '', ...CSV });
      expect(selectAll(root, 'th, td').map((each) => each.textContent)).toEqual(table.flat());
    }),
  );
});
