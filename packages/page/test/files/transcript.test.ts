import { expect, test } from 'vitest';
import { readTranscript } from '../../src/index.ts';
import { markdownIn, open } from './support.ts';

const turns = (text) => readTranscript(text)?.map(Object.values);

test('reads SRT', async () => {
  const srt =
    '1\r\n00:00:01,000 --> 00:00:02,500\r\n{\\an8}<i>Count to</i>\r\n3\r\n\r\n2\r\n01:00:03,000 --> 01:00:04,000\r\nANN: a < b';
  expect(turns(srt)).toEqual([
    [null, 1, 2.5, 'Count to 3'],
    ['ANN', 3603, 3604, 'a < b'],
  ]);
  const page = await open(srt, { contentType: 'text/plain' });
  expect([page.mediaType, markdownIn(page)]).toEqual([
    'application/x-subrip',
    '00:00:01 Count to 3\n\n01:00:03 **ANN:** a < b',
  ]);
});

test('reads the voices of WebVTT, and leaves its notes and settings', () => {
  const vtt =
    'WEBVTT\n\nSTYLE\n::cue { color: red }\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v.loud Ann Lee>Salt &amp; <00:01.500>pepper</v>\n<v Bob>Yes\n\nNOTE cut\nthis\n\nnext\n00:03.000 --> 00:04.000\nBye';
  expect(turns(vtt)).toEqual([
    ['Ann Lee', 1, 2, 'Salt & pepper'],
    ['Bob', 1, 2, 'Yes'],
    [null, 3, 4, 'Bye'],
  ]);
});

test('reads speakers, with wrapped lines and a title', () => {
  expect(turns('Weekly call\n\nAnn: Are we ready\nto start?\nDr. Bob Ray: Yes: all set.\n**Ann:** Good.')).toEqual([
    [null, null, null, 'Weekly call'],
    ['Ann', null, null, 'Are we ready to start?'],
    ['Dr. Bob Ray', null, null, 'Yes: all set.'],
    ['Ann', null, null, 'Good.'],
  ]);
});

test.each([
  '[00:05] Ann: Hello.\n[01:10] Bob: Hi.',
  'Ann (0:05): Hello.\nBob (1:10): Hi.',
  'Ann  0:05\nHello.\n\nBob  1:10\nHi.',
])('reads the times in %j', (text) => {
  expect(turns(text)).toEqual([
    ['Ann', 5, null, 'Hello.'],
    ['Bob', 70, null, 'Hi.'],
  ]);
});

test.each([
  'Note: this is a long remark.\nWarning: this is another one.\nNote: and here is a third.',
  'Apple: a fruit that grows on trees.\nPear: another fruit of the kind.\nPlum: a small purple fruit.',
  'colour: red\nsize: 4\ncolour: blue\nsize: 5',
  'He said this: we must go.\nShe thought that: it was late.\nHe said this: we went.',
  '',
])('%j is no transcript', (text) => {
  expect(readTranscript(text)).toBeUndefined();
});
