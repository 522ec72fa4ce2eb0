import { vi } from 'vitest';

/** Repeats `check` until it stops throwing. The wait is long because a loaded machine is no failure. */
export const eventually = (check) => vi.waitFor(check, { timeout: 45_000, interval: 25 });

/** The last answer of a job's status route. */
export const finalStatus = (client, url) =>
  eventually(async () => {
    const { body } = await client.get(url);
    if (!['completed', 'failed', 'cancelled'].includes(body.status)) throw new Error(`Still ${JSON.stringify(body)}`);
    return body;
  });
