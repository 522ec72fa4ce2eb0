import { constants, deflateRawSync } from 'node:zlib';
import { LIMITS } from '@sheaf/contract';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { makeDocx } from '../../../../test/support/files.ts';
import { listLinks, readMetadata } from '../../src/index.ts';
import { markdownIn, open, refusal } from './support.ts';

const LINK = '<w:hyperlink r:id="link"><w:r><w:t>Source</w:t></w:r></w:hyperlink>';
const FOOTNOTE = '<w:r><w:footnoteReference w:id="1"/></w:r>';
const PICTURE =
  '<w:r><w:pict xmlns:v="urn:schemas-microsoft-com:vml">' +
  '<v:shape><v:imagedata r:id="picture"/></v:shape></w:pict></w:r>';

test('reads the structure and the properties of a document', async () => {
  const table = [
    ['Item', 'Price'],
    ['Tea', '3'],
  ];
  const body = makeDocx(
    [
      '# Plan',
      'a <b> & c',
      '- Red',
      '- Blue',
      '## Steps',
      '1. Go',
      table,
      { xml: `<w:p>${LINK}${FOOTNOTE}</w:p><w:p>${PICTURE}</w:p>` },
    ],
    {
      title: 'The plan',
      author: 'Ann Lee',
      created: '2024-03-05T10:00:00Z',
      link: 'https://site.test/source',
      footnote: 'Checked twice.',
      parts: { 'word/media/1.png': new Uint8Array(4000) },
    },
  );
  const page = await open(body, { contentType: 'application/zip' });
  expect(markdownIn(page).split('\n\n')).toEqual([
    '# Plan',
    'a \\<b> & c',
    '- Red\n- Blue',
    '## Steps',
    '1. Go',
    '| Item | Price |\n| --- | --- |\n| Tea | 3 |',
    expect.stringMatching(/^\[Source\]\(https:\/\/site.test\/source\) ?\\\[1\\\]$/),
    '![](<Base64-Image-Removed>)',
    '1. Checked twice.',
  ]);
  expect(listLinks(page)).toEqual(['https://site.test/source']);
  expect(readMetadata(page)).toMatchObject({
    title: 'The plan',
    author: 'Ann Lee',
    publishedDate: expect.stringContaining('2024-03-05'),
  });
});

const ole = (stream) => Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(stream, 'utf16le')]);
const zip = (name) => zipSync({ [name]: Buffer.from('<a') });

/** An archive that unpacks to just over the limit, and says that it holds `declared` bytes. */
function bomb(declared) {
  const megabyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
  const packed = Buffer.concat([...Array(LIMITS.unpackedBytes / 2 ** 20).fill(megabyte), deflateRawSync('x')]);
  const body = Buffer.from(zipSync({ 'word/document.xml': packed }, { level: 0 }));
  for (const method of [8, body.lastIndexOf('PK\x01\x02') + 10]) {
    body.writeUInt16LE(8, method);
    body.writeUInt32LE(declared, method + 14);
  }
  return body;
}

test.each([LIMITS.unpackedBytes + 1, 1000])('refuses a zip bomb that declares %i bytes', async (declared) => {
  await expect(open(bomb(declared))).rejects.toEqual(refusal('SCRAPE_PAGE_TOO_COMPLEX', 'unpacks'));
});

test.each([
  ['SCRAPE_FILE_ENCRYPTED', 'password', ole('EncryptedPackage')],
  ['SCRAPE_FILE_CORRUPT', 'DOCX', makeDocx(['Text']).subarray(0, 100)],
  ['SCRAPE_FILE_CORRUPT', 'DOCX', zip('word/document.xml')],
  ['SCRAPE_UNSUPPORTED_FILE_ERROR', '(DOC)', ole('WordDocument')],
  ['SCRAPE_UNSUPPORTED_FILE_ERROR', 'XLSX', zip('xl/workbook.xml')],
  ['SCRAPE_UNSUPPORTED_FILE_ERROR', 'PPTX', zip('ppt/presentation.xml')],
  ['SCRAPE_UNSUPPORTED_FILE_ERROR', 'application/rtf', '{\\rtf1 Text}'],
])('refuses with %s, naming %s', async (code, words, body) => {
  await expect(open(body, { fileName: 'a.docx' })).rejects.toEqual(refusal(code, words));
});
