import { type Settings, StartError } from '@sheaf/contract';

export function sharedRedis({ redisUrl }: Settings, command: string): string {
  if (redisUrl) return redisUrl;
  throw new StartError(`"sheaf ${command}" needs REDIS_URL; to run everything in one process, use "sheaf serve".`);
}
