import { applyPatch } from 'diff';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareMarkdown } from '../src/changes/compare.ts';
import { baselineOf, historyAfter } from '../src/changes/history.ts';

const texts = fc
  .array(fc.constantFrom('a', 'b', '', '- c', '+d', '--- e', '\\ f'), { maxLength: 20 })
  .map((lines) => lines.map((line) => `${line}\n`).join(''));

it.each([
  ['in time', undefined],
  ['out of time', -1],
])('a diff made %s turns the previous text into the current', (_, timeout) => {
  fc.assert(
    fc.property(texts, texts, (previous, current) => {
      const { isSame, diff } = compareMarkdown({ previous, current, wantsDiff: true }, timeout);
      fc.pre(!isSame);
      expect(applyPatch(previous, diff.text)).toBe(current);
      const lines = { add: current.split('\n'), del: previous.split('\n') };
      for (const { type, ln, content } of diff.json.files[0].chunks.flatMap(({ changes }) => changes))
        if (ln) expect(lines[type][ln - 1]).toBe(content.slice(1));
    }),
  );
});

it('a scrape that runs again compares with what it did the first time', () => {
  const on = (day, markdown) => ({ at: `2025-01-0${day}T00:00:00Z`, markdown, shapedBy: '' });
  const first = historyAfter(undefined, 'one', on(1, 'old'), false);
  expect(baselineOf(first, 'one')).toBeUndefined();
  let history = historyAfter(first, 'two', on(2, 'new'), false);
  history = historyAfter(history, 'three', on(2, 'new'), true);
  history = historyAfter(history, 'two', on(2, 'new'), false);
  expect(baselineOf(history, 'two').markdown).toBe('old');
  expect(baselineOf(history, 'four').markdown).toBe('new');
  expect(historyAfter(history, 'four', on(4, 'new'), true).lastChange).toBeUndefined();
});
