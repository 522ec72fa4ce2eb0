import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Ranking } from '../src/job-search/ranking.ts';
import { scanResults } from '../src/job-search/scan.ts';
import { splitMarkdown } from '../src/job-search/split.ts';
import { countTerm, fold, termsOf } from '../src/job-search/terms.ts';

it.each([
  ['cafe', 'CAFÉ, Cafe\u0301 and cafeteria', [2]],
  ['Straße İstanbul', 'STRASSE istanbul ISTANBUL', [1, 2]],
  ['οδος', 'ΟΔΌΣ', [1]],
  ['policies box cat', 'A policy on boxes, cats and concatenation', [1, 1, 1]],
  ['東京都 gpu', '東京都のＧＰＵと京都', [1, 2, 1]],
  ['データ', 'ﾃﾞｰﾀ テータ', [1, 2]],
  ['학교', '학교에서', [1]],
  ['काम', 'काम कम कामना', [1]],
  ['كتاب', 'كِتَاب', [1]],
  ['c++ (a.*', 'C++ is a language', [1, 1]],
])('finds %s', (query, text, counts) => {
  expect(termsOf(query).map((term) => countTerm(term, fold(text)))).toEqual(counts);
});

it('cuts at headings outside code, and loses no text', () => {
  const pieces = splitMarkdown('# A\n\n## [B](/b)\n\n```sh\n# comment\n```\n\n## C\n\nText');
  expect(pieces.map(({ breadcrumb }) => breadcrumb)).toEqual(['A > B', 'A > C']);
  const parts = fc.constantFrom('# H\n', '\n', '```\n', 'word '.repeat(150), '😀'.repeat(700), 'x');
  fc.assert(
    fc.property(fc.array(parts, { maxLength: 30 }), (all) => {
      const markdown = all.join('');
      const cut = splitMarkdown(markdown);
      for (const { content, start, end } of cut)
        expect(content.length <= 2000 && content.isWellFormed() && markdown.slice(start, end)).toBe(content);
      expect(
        cut
          .map(({ content }) => content)
          .join('')
          .replace(/\s/g, ''),
      ).toBe(markdown.replace(/\s/g, ''));
    }),
  );
});

it('scores by BM25, and passes over the addresses of links', () => {
  const results = ['fox fox', 'fox dog', 'dog [a](/fox)'].map((text, index) =>
    Buffer.from(JSON.stringify({ index, values: { text }, kept: true })),
  );
  const ranking = new Ranking();
  ranking.add(scanResults({ results, first: 0, terms: termsOf('fox'), filter: [] }));
  const damping = 1.2 * (0.25 + (0.75 * 7) / (22 / 3));
  expect(ranking.ranked('keyword').map(({ score }) => score)).toEqual(
    [2, 1].map((times) => expect.closeTo((Math.log(1.6) * times * 2.2) / (times + damping))),
  );
});

it('keeps the best when it must drop candidates', () => {
  const ranking = new Ranking();
  for (const first of [0, 20_000, 40_000]) {
    const candidates = Array.from({ length: 20_000 }, (_, at) => ({
      result: first + at,
      place: 0,
      length: 9,
      counts: [at === 19_999 ? 2 : 1],
    }));
    ranking.add({
      passages: 30_000,
      characters: 270_000,
      candidates,
      filledFields: new Set(),
      mistypedFields: new Set(),
    });
  }
  expect(
    ranking
      .ranked('keyword')
      .slice(0, 4)
      .map(({ result }) => result),
  ).toEqual([19_999, 39_999, 59_999, 0]);
});
