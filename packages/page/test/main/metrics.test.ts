import { expect, test } from 'vitest';
import { f1OfMeans, meanF1, pooledF1, shingleOverlap, snippetOverlap, wordOverlap } from '../../training/metrics.ts';

test('words match in any case and order, as often as both sides have them', () => {
  expect(wordOverlap('Öl, öl, öl und Mehl', 'mehl öl Öl')).toEqual({ hits: 3, given: 5, wanted: 3 });
});

test('shingles need four words in order, and a shorter text is one shingle', () => {
  expect(shingleOverlap('a b c d e f', 'b c d e F')).toEqual({ hits: 1, given: 3, wanted: 2 });
  expect(shingleOverlap('a b', 'a b')).toEqual({ hits: 1, given: 1, wanted: 1 });
  expect(shingleOverlap('', 'a')).toEqual({ hits: 0, given: 0, wanted: 1 });
});

test('snippets match across line breaks', () => {
  expect(snippetOverlap('the\nmill menu', ['the mill', 'weir'], ['menu'])).toEqual({ hits: 1, given: 2, wanted: 2 });
});

test('each corpus has its own way to sum pages up', () => {
  const pages = [
    { hits: 1, given: 1, wanted: 3 },
    { hits: 0, given: 0, wanted: 1 },
    { hits: 0, given: 0, wanted: 0 },
  ];
  expect(meanF1(pages)).toBe(0.5);
  expect(f1OfMeans(pages)).toBeCloseTo(2 / 7);
  expect(pooledF1(pages)).toBe(0.4);
});
