import { LIMITS } from '@sheaf/contract';
import { expect, test } from 'vitest';
import { makePdf, SCAN } from '../../../../test/support/files.ts';
import { isPdf, listLinks, readMetadata, selectAll } from '../../src/index.ts';
import { markdownIn, open, read, refusal } from './support.ts';

const column = (texts, x, top, more = {}) => texts.map((text, index) => ({ text, x, y: top + index * 13, ...more }));
const verse = (name) => Array.from({ length: 7 }, (_, line) => `the ${name} column has line number ${line}`);

test('reads headings, links and properties, whatever the type says', async () => {
  const body = makePdf(
    [
      [
        '# Annual report',
        { text: 'Sales', x: 72, y: 130, font: 'bold' },
        { text: 'They rose.', x: 72, y: 143 },
        { text: 'Details', x: 72, y: 180, link: 'https://site.test/details' },
        { text: 'Ask at the desk for a printed copy.', x: 72, y: 210 },
      ],
    ],
    { info: { Title: 'Report <1>', Author: 'Ann Lee', CreationDate: 'D:20240305120000Z' } },
  );
  const page = await open(body, { contentType: 'application/octet-stream' });
  expect(markdownIn(page)).toBe(
    '# Annual report\n\n## Sales\n\nThey rose.\n\n[Details](https://site.test/details)\n\nAsk at the desk for a printed copy.',
  );
  expect(listLinks(page)).toEqual(['https://site.test/details']);
  expect(selectAll(page.root, 'h2').map((each) => each.textContent)).toEqual(['Sales']);
  expect(readMetadata(page)).toMatchObject({
    title: 'Report <1>',
    author: 'Ann Lee',
    language: 'en',
    publishedDate: '2024-03-05',
  });
  expect(page).toMatchObject({ mediaType: 'application/pdf', numPages: 1, totalPages: 1, warnings: [] });
});

test('mends broken words and keeps the hyphens that belong', async () => {
  const lines = [
    'Our long-term plan is an extra-',
    'ordinary one, and a long-',
    'term plan needs time and self-',
    'control.',
  ];
  expect(await read(makePdf([column(lines, 72, 100)]))).toBe(
    'Our long-term plan is an extraordinary one, and a long-term plan needs time and self-control.',
  );
});

test.each([
  ['two columns', ['left', 'right'], false],
  ['three columns', ['left', 'middle', 'right'], false],
  ['columns that were drawn across the page', ['left', 'right'], true],
])('reads %s under a spanning title', async (_, names, across) => {
  const lines = names.flatMap((name, index) => column(verse(name), 30 + index * 195, 140));
  if (across) lines.sort((a, b) => a.y - b.y);
  const title = 'A title that is wide enough to span all the columns';
  const body = makePdf([
    [`# ${title}`, ...lines, { text: 'The end.', x: 30, y: 300 }].slice(0, across ? -1 : undefined),
  ]);
  expect(await read(body)).toBe(`# ${title}\n\n${names.flatMap(verse).join(' ')}${across ? '' : '\n\nThe end.'}`);
});

test('reads lists, tables, code and raised figures', async () => {
  const row = (cells, y) => cells.map((text, index) => ({ text, x: 72 + index * 120, y }));
  const body = makePdf([
    [
      { text: '• Fruit', x: 72, y: 100 },
      { text: '• Pears', x: 92, y: 113 },
      ...column(['3. Third', '4. Fourth'], 72, 140),
      ...row(['Item', 'Note', 'Price'], 200),
      { text: 'Tea', x: 72, y: 233 },
      ...column(['Picked in', 'Assam and', 'Nepal'], 192, 220),
      { text: '3.50', x: 312, y: 233 },
      ...row(['Milk', 'Fresh', '1.00'], 266),
      { text: 'if (a)', x: 72, y: 330, font: 'code' },
      { text: 'b();', x: 85.2, y: 343, font: 'code' },
      { text: '10', x: 72, y: 400 },
      { text: '6', x: 84.3, y: 396, size: 7 },
    ],
  ]);
  expect((await read(body)).split('\n\n')).toEqual([
    '- Fruit\n  - Pears',
    '3. Third\n4. Fourth',
    '| Item | Note | Price |\n| --- | --- | --- |\n| Tea | Picked in Assam and Nepal | 3.50 |\n| Milk | Fresh | 1.00 |',
    '```\nif (a)\n  b();\n```',
    '10⁶',
  ]);
});

test('drops running headers and page numbers, and joins a paragraph across pages', async () => {
  const pages = ['The river rose through', 'the night.', 'It fell.'].map((text, index) => [
    { text: 'Town council minutes', x: 72, y: 40 },
    { text: `Invoice ${1001 + index}`, x: 72, y: 65 },
    text,
    { text: `Page ${index + 1} of 3`, x: 280, y: 760 },
  ]);
  expect(await read(makePdf(pages.map((page) => page.toSpliced(1, 1))))).toBe(
    'The river rose through the night.\n\nIt fell.',
  );
  expect(await read(makePdf(pages))).toMatch(/Invoice 1001[\s\S]*Invoice 1002[\s\S]*Invoice 1003/);
});

test('reads a page that is turned on its side', async () => {
  const lines = ['First line.', 'Second line.'].map((text, index) => ({
    text,
    x: 100 + index * 30,
    y: 700,
    turned: true,
  }));
  expect(await read(makePdf([lines]))).toBe('First line.\n\nSecond line.');
});

test('reads up to maxPages, and marks the pages', async () => {
  const page = await open(makePdf([['One'], ['Two'], ['Three']]), { pdf: { maxPages: 2, pageMarkers: true } });
  expect(markdownIn(page)).toBe('<!-- page 1 -->\n\nOne\n\n<!-- page 2 -->\n\nTwo');
  expect(page).toMatchObject({
    numPages: 2,
    totalPages: 3,
    pdfPages: [{ markdown: 'One' }, { pageNumber: 2, markdown: 'Two' }],
  });
});

test('names the scanned pages, and not the blank ones', async () => {
  const { warnings } = await open(makePdf([['Text'], SCAN, SCAN, [], SCAN]));
  expect(warnings).toEqual([expect.stringContaining('OCR: 2-3, 5.')]);
});

test.each([
  ['SCRAPE_FILE_SCANNED', () => makePdf([SCAN, []])],
  ['SCRAPE_FILE_ENCRYPTED', () => makePdf([['Secret']], { locked: true })],
  ['SCRAPE_FILE_CORRUPT', () => makePdf([['Cut']]).subarray(0, 200)],
  ['SCRAPE_FILE_CORRUPT', () => ''],
  ['SCRAPE_PAGE_TOO_COMPLEX', () => makePdf(Array(LIMITS.pdfPages + 1).fill([]))],
])('refuses with %s', async (code, make) => {
  await expect(open(make(), { fileName: 'a.pdf' })).rejects.toEqual(refusal(code));
});

test('finds a PDF after a stray warning, but not in a text about PDF', async () => {
  expect(await read(Buffer.concat([Buffer.from('Notice: x\n'), makePdf([['Hello']])]))).toBe('Hello');
  expect(isPdf(Buffer.from('Files start with %PDF-1.7 and so on.'))).toBe(false);
});
