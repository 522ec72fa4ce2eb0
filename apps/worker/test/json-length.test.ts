import { expect, it } from 'vitest';
import { leastJsonLength } from '../src/threads/json-length.ts';

it('counts a repeated key each time, and stops once past the limit', () => {
  const records = Array(1000).fill({ ['k'.repeat(99)]: ['v', 1, null] });
  expect(leastJsonLength({ records }, Infinity)).toBe(100_007);
  expect(leastJsonLength(records, 250)).toBe(299);
});
