import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats `check` until it stops throwing. The wait is long because a loaded machine is no failure. */
export async function eventually(check) {
  for (const deadline = Date.now() + 45_000; ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The last answer of a job's status route. */
export const finalStatus = (client, url) =>
  eventually(async () => {
    const { body } = await client.get(url);
    if (!['completed', 'failed', 'cancelled'].includes(body.status)) throw new Error(`Still ${JSON.stringify(body)}`);
    return body;
  });
