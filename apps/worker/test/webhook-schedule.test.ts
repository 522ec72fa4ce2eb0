import fc from 'fast-check';
import { expect, it } from 'vitest';
import { afterAttempt } from '../src/webhooks/schedule.ts';

const HOUR = 3_600_000;

it('a delivery that always fails is tried 13 times in about a day, and first again after about a second', () => {
  fc.assert(
    fc.property(fc.nat(), (start) => {
      const times = [start];
      let entry = { status: 'pending', attempts: 0, failures: 0 };
      while (entry.status === 'pending') {
        entry = afterAttempt(entry, { statusCode: 500, error: 'No' }, times.at(-1));
        if (entry.nextAttemptAt) times.push(entry.nextAttemptAt);
      }
      expect(entry).toMatchObject({ status: 'failed', attempts: 13, nextAttemptAt: undefined });
      expect(Math.abs(times[1] - start - 1000)).toBeLessThanOrEqual(200);
      expect(Math.abs(times.at(-1) - start - 24 * HOUR)).toBeLessThan(5 * HOUR);
    }),
  );
});

it('deliveries that fail together come back apart', () => {
  const retry = () => afterAttempt({ status: 'pending', attempts: 3, failures: 3 }, { error: 'No' }, 0).nextAttemptAt;
  expect(new Set(Array.from({ length: 20 }, retry)).size).toBeGreaterThan(10);
});
