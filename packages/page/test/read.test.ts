import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { expect, test } from 'vitest';
import { openPage, readMetadata, selectContent, toMarkdown } from '../src/index.ts';
import { PAGE_URL } from './support.ts';

const open = (body, contentType, more) => openPage({ body: Buffer.from(body), url: PAGE_URL, contentType, ...more });
const markdown = (page) => toMarkdown(selectContent(page, { onlyMainContent: true }));

const CHINESE = '这是一个关于城市历史的中文网页，我们在这里介绍当地的文化和人民的生活。';
const JAPANESE = 'これは日本語のページです。町の歴史と文化について説明しています。';
const RUSSIAN = 'Это страница на русском языке, и на ней рассказано об истории нашего города.';
const FRENCH = 'Le café de la gare est fermé, mais la crêperie d’à côté coûte 5 €.';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const gbk = createMultibyteEncoder('gbk');
const shiftJis = createMultibyteEncoder('shift_jis');
const cyrillic = createSinglebyteEncoder('windows-1251');
const western = createSinglebyteEncoder('windows-1252');

test.each([
  ['GBK labelled gb2312', `${CHINESE}镕`, gbk, '<meta charset=gb2312>', ''],
  [
    'Shift_JIS named only in a meta',
    JAPANESE,
    shiftJis,
    '<meta http-equiv=Content-Type content="text/html; charset=Shift_JIS">',
    '',
  ],
  [
    'a meta far into the head',
    RUSSIAN,
    cyrillic,
    `<!-- <meta charset=gbk>${' '.repeat(3000)}--><meta charset=cp1251>`,
    '',
  ],
  ['a header over a meta', RUSSIAN, cyrillic, '<meta charset=koi8-r>', '; charset="windows-1251"'],
  ['a BOM over a header', CHINESE, (html) => utf16(`\ufeff${html}`), '', '; charset=gbk'],
  ['UTF-16BE with a BOM', CHINESE, (html) => utf16(`\ufeff${html}`).swap16(), '', ''],
  ['UTF-16 with no BOM', CHINESE, utf16, '', ''],
  ['UTF-8 with a BOM', FRENCH, (html) => `\ufeff${html}`, '<meta charset=gbk>', ''],
  ['UTF-8 that claims to be UTF-16', FRENCH, String, '<meta charset=utf-16>', ''],
  ['UTF-8 under a default Latin-1 header', FRENCH, String, '', '; charset=ISO-8859-1'],
  ['Shift_JIS under a default UTF-8 header', JAPANESE, shiftJis, '<meta charset=sjis>', '; charset=utf-8'],
  ['unlabelled UTF-8', JAPANESE, String, '', '; charset=nonsense'],
  ['unlabelled GBK', CHINESE, gbk, '', ''],
  ['unlabelled Shift_JIS', JAPANESE, shiftJis, '', ''],
  ['unlabelled windows-1251', RUSSIAN, cyrillic, '', ''],
  ['unlabelled windows-1252', FRENCH, western, '', ''],
])('decodes %s', (_, text, encode, head, parameter) => {
  const html = `<html><head>${head}<title>${text}</title></head><p>${text}`;
  const page = open(encode(html), `text/html${parameter}`);
  expect(page.source).toBe(html);
  expect([readMetadata(page).title, markdown(page)]).toEqual([text, text]);
});

test("the caller's encoding wins, and must be a known one", () => {
  expect(markdown(open(cyrillic(`<p>${RUSSIAN}`), 'text/html; charset=gbk', { encoding: 'cp1251' }))).toBe(RUSSIAN);
  expect(() => open('x', 'text/html', { encoding: 'klingon' })).toThrow(
    expect.objectContaining({ code: 'BAD_REQUEST' }),
  );
});

test.each([
  ['<!DOCTYPE html><h1>Hi</h1>', 'text/plain', '# Hi'],
  ['\n<!-- c --><h1>Hi</h1>', undefined, '# Hi'],
  ['<?xml version="1.0"?><html><h1>Hi</h1></html>', 'application/xml', '# Hi'],
  ['Warning<br><html><h1>Hi</h1></html>', 'application/octet-stream', 'Warning\n\n# Hi'],
  ['a < b\r\n  indented\r\n', 'text/plain', 'a < b\n  indented'],
  ['# Title\n\n<b>*x*</b>\n', 'text/markdown', '# Title\n\n<b>*x*</b>'],
  ['{"a": "<b>"}', 'application/ld+json', '```json\n{"a": "<b>"}\n```'],
  ['[1]', 'text/html', '```json\n[1]\n```'],
  ['', undefined, ''],
])('reads %j sent as %s', (body, type, expected) => {
  expect(markdown(open(body, type))).toBe(expected);
});

test.each([
  ['%PDF-1.7', 'application/octet-stream', 'application/pdf'],
  ['\x89PNG\r\n\x1a\n', 'text/html', 'image/png'],
  ['PK\x03\x04', undefined, 'application/zip'],
  ['\x01\x02\x03\x04\x05', undefined, 'binary data'],
])('refuses %j sent as %s', (body, type, named) => {
  expect(() => open(Buffer.from(body, 'latin1'), type)).toThrow(
    expect.objectContaining({ code: 'SCRAPE_UNSUPPORTED_FILE_ERROR', message: expect.stringContaining(named) }),
  );
});
