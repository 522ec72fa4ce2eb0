import type { BulkName } from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import { partKey } from './lua.ts';

/** Whether a job was ever given headers, and whether its first actions, which typed text, were erased when it ended. */
export async function erasedOptions(redis: Redis, job: BulkName) {
  const [headers, actions] = await redis.hmget(partKey(job, 'meta'), 'hadHeaders', 'erased:actions:0');
  return { hadHeaders: headers !== null, lostActions: actions !== null };
}
