import type { BulkName } from '@sheaf/contract';
import type { Redis } from 'ioredis';
import { partKey } from './lua.ts';

/** Whether a job was ever given headers. They themselves are erased when it ends. */
export const hadHeaders = async (redis: Redis, job: BulkName): Promise<boolean> =>
  (await redis.hexists(partKey(job, 'meta'), 'hadHeaders')) === 1;
