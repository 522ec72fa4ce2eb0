import type { Job } from '@sheaf/sdk';
import type { Call } from '../../client/call.ts';
import { type Client, jobNamed, useSheaf } from '../../client/use-sheaf.ts';
import type { Flags } from '../../client/verb.ts';

export interface Action {
  summary: string;
  flags?: Flags;
  run(call: Call): Promise<number>;
}

export function withJob(
  call: Call,
  work: (job: Job<unknown>, client: Client) => Promise<number>,
  { hasWork = false } = {},
): Promise<number> {
  call.takesAtMost(2, 'name one job at a time');
  const name = call.word(1, 'a job\'s id, or "last"');
  return useSheaf(call, async (client) => work(await jobNamed(client, name), client), { hasWork });
}
