import { expect, it } from 'vitest';
import { Turnstile } from '../src/index.ts';

it('lets parties in by turns, each in its own order, without those that gave up', async () => {
  const turnstile = new Turnstile(1);
  const [staying, quitting] = [new AbortController(), new AbortController()];
  const leave = await turnstile.enter(staying.signal);
  const order = [];
  const callers = ['a1', 'a2', 'a3', 'a4', 'q1', 'b1', 'b2'].map(async (name) => {
    const done = await turnstile.enter((name === 'q1' ? quitting : staying).signal, false, name[0]);
    order.push(name);
    done();
  });
  quitting.abort();
  leave();
  await Promise.allSettled(callers);
  expect(order).toEqual(['a1', 'b1', 'a2', 'b2', 'a3', 'a4']);
});
