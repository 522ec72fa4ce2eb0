import type { Logger } from '@sheaf/contract';
import { connect, type Redis, type RedisAddress, serversOf } from '../connection.ts';

export interface MemoryLoad {
  usedBytes: number;
  /** `maxmemory` or, without one, the memory of Redis's machine. */
  limitBytes: number;
}

/** One section of INFO from each server; empty where INFO is denied. Hosted services deny CONFIG, but seldom this. */
function infoOf(redis: Redis, section: string): Promise<Map<string, string>[]> {
  return Promise.all(
    serversOf(redis).map(async (server) => {
      const text = await server.info(section).catch(() => '');
      return new Map([...text.matchAll(/^(\w+):(.*)$/gm)].map(([, name = '', value = '']) => [name, value]));
    }),
  );
}

/** Of the fullest server, since a job may land on any. Undefined if none says. */
export async function memoryLoad(redis: Redis): Promise<MemoryLoad | undefined> {
  const loads = (await infoOf(redis, 'memory')).map((info) => {
    const bytes = (name: string) => Number(info.get(name)) || 0;
    return {
      // Redis leaves the buffers of its log and its replicas out of its own reckoning too.
      usedBytes: bytes('used_memory') - bytes('mem_not_counted_for_evict'),
      limitBytes: bytes('maxmemory') || bytes('total_system_memory'),
    };
  });
  return loads
    .filter(({ limitBytes }) => limitBytes > 0)
    .sort((a, b) => b.usedBytes / b.limitBytes - a.usedBytes / a.limitBytes)[0];
}

const SAFE_SETTINGS = [
  {
    section: 'memory',
    field: 'maxmemory_policy',
    safe: 'noeviction',
    risk: 'may evict keys, which loses jobs and results',
    cure: 'maxmemory-policy noeviction',
  },
  {
    section: 'persistence',
    field: 'aof_enabled',
    safe: '1',
    risk: 'has no append-only file, so its restart loses jobs and results',
    cure: 'appendonly yes',
  },
];

/** Logs a warning for each way in which this Redis might lose a job. */
export async function warnOfRedisRisks(address: RedisAddress, log: Logger): Promise<void> {
  const redis = await connect(address, 'api', log);
  for (const { section, field, safe, risk, cure } of SAFE_SETTINGS) {
    const values = (await infoOf(redis, section)).map((info) => info.get(field));
    const unsafe = values.find((value) => value !== undefined && value !== safe);
    if (unsafe !== undefined) log.warn({ [field]: unsafe }, `Redis ${risk}. Set "${cure}".`);
    else if (values.includes(undefined)) log.warn({}, `Redis does not tell its ${field}. Check that it has "${cure}".`);
  }
  redis.disconnect();
}
