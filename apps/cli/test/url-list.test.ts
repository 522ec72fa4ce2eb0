import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { decodeText } from '../src/input/files.ts';
import { inParts } from '../src/input/sources.ts';
import { parseUrlList } from '../src/input/url-list.ts';

const [A, B] = ['https://a.example/café?x=1,2', 'https://b.example/'];
const read = (content, { column = undefined, codePage = undefined } = {}) =>
  parseUrlList(decodeText(Buffer.from(content), 'list', codePage), 'list', column);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a list gives the same addresses', () => {
  it.each(
    Object.entries({
      'with a mark and CRLF': `\uFEFF${A}\r\n${B}\r\n`,
      'with CR and Ctrl-Z': `${A}\r${B}\r\x1a`,
      'in UTF-16': utf16(`\uFEFF${A}\r\n${B}`),
      'in UTF-16 with no mark': utf16(`${A}\n${B}`),
      'in big-endian UTF-16': utf16(`\uFEFF${A}\n${B}`).swap16(),
      'with comments and blanks': `# it's "mine, all\n\n  ${A}  # first\n#https://c.example/\n \n\u200B${B}\u00A0\n`,
      'with a title and bullets': `My pages, March\n- ${A}\n2. <${B}>`,
      'under a header': `URL\n"${A}"\n${B}`,
      'in a code fence': `\`\`\`text\n${A}\n${B}\n\`\`\`\n`,
      'as JSON': JSON.stringify([A, B]),
      'as CSV': `name,url\n"Lamp,\nbrass","${A}"\n,\n# not this,https://c.example/\nTea,${B}`,
      'with a title, semicolons and empty rows': `Export of shop.example;;\n;;\nNr;Seite;Preis\n1;${A};1,50\n2;${B};2,00`,
      'as TSV with no header': `${A}\tLamp\n${B}\tTea`,
      'with a declared separator': `sep=^\nname^url\nLamp^${A}\nTea^${B}`,
      'with an undeclared one': `name^url\nLamp^${A}\nTea^${B}`,
      'with numbered rows': `#|link\n#1|${A}\n#2|${B}`,
      'beside other addresses': `image;URL;file\nhttps://c.example/1.png;${A};a.pdf\nhttps://c.example/2.png;${B};b.pdf`,
    }),
  )('%s', (_, content) => {
    expect(read(content)).toEqual({ urls: [A, B], rejects: [] });
  });

  it('from any table that has them in a column', () => {
    const url = fc.webUrl({ withQueryParameters: true }).map((text) => `${text}z`);
    const rows = fc.array(fc.tuple(fc.stringMatching(/^[a-z][a-z ,;"\n]{0,9}$/), url), { minLength: 1 });
    fc.assert(
      fc.property(rows, fc.constantFrom(',', ';', '\t', '|'), fc.boolean(), (data, delimiter, isFirst) => {
        const table = [['name', 'url'], ...data].map((row) => (isFirst ? row.toReversed() : row));
        expect(read(Papa.unparse(table, { delimiter })).urls).toEqual(data.map(([, address]) => address));
      }),
    );
  });
});

it('reports each line that has no address', () => {
  expect(read(`url,name\n${A},Lamp\n${B},Tea`)).toEqual({
    urls: [B],
    rejects: [expect.stringContaining('more cells')],
  });
  expect(read(`htp://a.example\n${B}\nn/a\n${B} ${B}\nb.example/x`)).toEqual({
    urls: [B, 'b.example/x'],
    rejects: [/^Line 1 /, /^Line 3 .*"n\/a"/, /^Line 4 .*%20/].map((pattern) => expect.stringMatching(pattern)),
  });
  expect(read(`name,url\n"Two\nlines",\nTea,${B}\nMug,`).rejects).toEqual(
    [/^Line 2 /, /^Line 5 /].map((pattern) => expect.stringMatching(pattern)),
  );
});

it('asks rather than guesses', () => {
  const twoColumns = `old,new\n${B}1,${B}2`;
  expect(() => read(twoColumns)).toThrow('"old" and "new"');
  expect(read(twoColumns, { column: 'NEW' }).urls).toEqual([`${B}2`]);
  expect(() => read(twoColumns, { column: 'nwe' })).toThrow('did you mean "new"');

  const commas = `${B}1,Lamp\n${B}2,Tea`;
  expect(() => read(commas)).toThrow('--column 1');
  expect(read(commas, { column: '1' }).urls).toEqual([`${B}1`, `${B}2`]);
  expect(read(`url\n${commas}`).urls).toEqual(commas.split('\n'));

  const legacy = Buffer.from(`${B}\n${A}`, 'latin1');
  expect(() => read(legacy)).toThrow(/Line 2 .*--file-encoding/);
  expect(read(legacy, { codePage: 'windows-1252' }).urls).toEqual([B, A]);
  expect(read(Buffer.from(`name,url\nCafé,${B}`, 'latin1')).urls).toEqual([B]);

  expect(() => read(`name,url\nTea,${B}\n"Mug,${B}\n`)).toThrow('line 3');
  expect(() => read('PK\x03\x04\0\0 a workbook')).toThrow('not text');
  expect(() => read('url\n')).toThrow('no addresses');
});

it('a long list is sent in parts that fit, with nothing lost', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ maxLength: 10 })), (urls) => {
      const parts = inParts(urls, 50);
      expect(parts.flat()).toEqual(urls);
      for (const part of parts) expect(JSON.stringify(part).length).toBeLessThanOrEqual(51);
    }),
  );
});
