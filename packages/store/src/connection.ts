import { type Logger, messageOf, StartError, systemCodeOf } from '@sheaf/contract';
import { Redis, type RedisOptions } from 'ioredis';

/** A `redis://` URL, or the path of a unix socket. */
export type RedisAddress = string;

const RECONNECT_STEP_MS = 50;
const RECONNECT_MAX_MS = 1000;
// An API tells its caller of an outage after this many tries; a worker waits for Redis to come back.
const API_RETRIES = 2;

const describe = (address: RedisAddress) => (URL.canParse(address) ? new URL(address).host : address);

export async function connect(address: RedisAddress, role: 'api' | 'worker', log: Logger): Promise<Redis> {
  const options: RedisOptions = {
    lazyConnect: true,
    maxRetriesPerRequest: role === 'api' ? API_RETRIES : null,
    retryStrategy: (attempt) => Math.min(attempt * RECONNECT_STEP_MS, RECONNECT_MAX_MS),
  };
  const redis = new Redis(address, options);
  let firstError: unknown;
  const remember = (error: unknown) => {
    firstError ??= error;
  };
  redis.on('error', remember);
  try {
    await redis.connect();
  } catch (error) {
    redis.disconnect();
    const cause = systemCodeOf(firstError) ?? messageOf(firstError ?? error);
    throw new StartError(`Redis at ${describe(address)} does not answer (${cause}); start it, or correct REDIS_URL.`);
  }
  redis.off('error', remember);
  logOutages(redis, log);
  return redis;
}

/** One line when an outage starts and one when it ends, however many reconnections fail between them. */
function logOutages(redis: Redis, log: Logger): void {
  let down = false;
  redis.on('error', (error) => {
    if (!down) log.error({ cause: messageOf(error) }, 'lost the connection to Redis');
    down = true;
  });
  redis.on('ready', () => {
    if (down) log.info({}, 'Redis is back');
    down = false;
  });
}

/** Whether an error says that Redis is away, still loading, or full. */
export const isOutage = (error: unknown): boolean =>
  error instanceof Error &&
  (error.name === 'MaxRetriesPerRequestError' ||
    /^(?:OOM|LOADING|MISCONF|READONLY|Connection is closed)/.test(error.message));
