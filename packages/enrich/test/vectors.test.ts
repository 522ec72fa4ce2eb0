import fc from 'fast-check';
import { expect, it } from 'vitest';
import { kMeans, Shortlist } from '../src/index.ts';

const cosine = (a, b) => a.reduce((sum, x, at) => sum + x * b[at], 0) / Math.hypot(...a) / Math.hypot(...b);

it('finds separate groups with any seed, the largest first', () => {
  const groups = [5, 30, 12, 3].flatMap((size, group) => Array(size).fill(group));
  const vectors = groups.map((group, at) =>
    [0, 1, 2, 3].map((axis) => (axis === group) + Math.sin(at * 7 + axis) / 20),
  );
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { labels, sizes } = kMeans(vectors, { k: 4, seed });
      expect(sizes).toEqual([30, 12, 5, 3]);
      expect(labels).toEqual(groups.map((group) => [2, 0, 1, 3][group]));
    }),
  );
});

it('repeats itself, and puts each vector with its nearest centroid', () => {
  const vector = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(vector, { maxLength: 40 }), fc.integer({ min: 1, max: 6 }), fc.nat(), (vectors, k, seed) => {
      const found = kMeans(vectors, { k, seed });
      expect(kMeans(vectors, { k, seed })).toEqual(found);
      expect(found.centroids.length).toBeLessThanOrEqual(k);
      for (const [at, label] of found.labels.entries()) {
        expect(label === null).toBe(vectors[at].every((x) => x === 0));
        if (label === null) continue;
        const likeness = found.centroids.map((centroid) => cosine(centroid, vectors[at]));
        expect(likeness[label]).toBeCloseTo(Math.max(...likeness), 5);
      }
    }),
  );
});

it('makes no more clusters than there are directions, and leaves out what is no vector', () => {
  expect(kMeans([[1, 0], null, [2, 0], [0, 3], [1, 2, 3], ['1', 0], 'x'], { k: 5 })).toEqual({
    labels: [0, null, 0, 1, null, null, null],
    centroids: [
      [1, 0],
      [0, 1],
    ],
    sizes: [2, 1],
  });
});

it('shortlists by cosine', () => {
  const list = new Shortlist([[0, 1], null, [9, 9], [1, 0], [-1, 0]]);
  expect(list.nearest([2, 0], { top: 3 })).toEqual([3, 2, 0]);
  expect(list.nearest([2, 0], { minSimilarity: 0.5 })).toEqual([3, 2]);
});
