import { readFileSync } from 'node:fs';
import { LIMITS } from '@sheaf/contract';
import { expect, it } from 'vitest';
import { CASES } from './cases/index.ts';

it('npm run limits has a case for each limit, or a reason and the test that covers it', () => {
  expect(Object.keys(CASES).sort()).toEqual(Object.keys(LIMITS).sort());
  for (const [name, { send, notTried, coveredBy }] of Object.entries(CASES)) {
    if (send) continue;
    expect(notTried, name).toEqual(expect.any(String));
    expect(readFileSync(coveredBy[0], 'utf8'), name).toContain(coveredBy[1]);
  }
});
