import { type Logger, messageOf, StartError, systemCodeOf } from '@sheaf/contract';
import { Cluster, type RedisOptions, ReplyError, Redis as Server } from 'ioredis';
import { clusterOf, roamingSubscriber, watchNodes } from './cluster.ts';

/** One server or a cluster. So the keys of one command or script must share a hash tag. */
export type Redis = Server | Cluster;

type Role = 'api' | 'worker';

/** A `redis://` URL, or the path of a unix socket. */
export type RedisAddress = string;

const RECONNECT_STEP_MS = 50;
const RECONNECT_MAX_MS = 1000;
// An API tells its caller of an outage after this many tries; a worker waits for Redis to come back.
const API_RETRIES = 2;
// It also does so when Redis is connected but silent for this long, which is far more than any command takes.
const API_COMMAND_MS = 10_000;
// A connection whose other end has vanished looks open for many minutes. BullMQ's blocking reads last 10 s at most.
const SILENCE_MS = 20_000;

// Redis 6.2 puts an error that a script met after a preamble of its own.
const replyOf = (codes: string) => new RegExp(`^(?:ERR Error running script .*? -)?(?:${codes}) `);
const NOT_NOW = replyOf('OOM|LOADING|MISCONF|READONLY|BUSY|MASTERDOWN|NOREPLICAS|CLUSTERDOWN');
const NOW_A_REPLICA = replyOf('READONLY');

const describe = (address: RedisAddress) => (URL.canParse(address) ? new URL(address).host : address);

const optionsFor = (role: Role): RedisOptions => ({
  lazyConnect: true,
  maxRetriesPerRequest: role === 'api' ? API_RETRIES : null,
  commandTimeout: role === 'api' ? API_COMMAND_MS : undefined,
  socketTimeout: SILENCE_MS,
  retryStrategy: (attempt) => Math.min(attempt * RECONNECT_STEP_MS, RECONNECT_MAX_MS),
  // A fail-over moves the name to another server, and may leave the connection to the old one open.
  reconnectOnError: ({ message }) => NOW_A_REPLICA.test(message),
});

async function open<Client extends Redis>(client: Client, refusal: (cause: string) => string): Promise<Client> {
  let firstError: unknown;
  const remember = (error: unknown) => {
    firstError ??= error;
  };
  client.on('error', remember);
  // A cluster that is not whole is tried again and again, and `connect` would wait for that.
  const closed = new Promise((_, reject) => client.once('close', () => reject(new Error('Connection is closed.'))));
  try {
    await Promise.race([client.connect(), closed]);
  } catch (error) {
    client.disconnect();
    throw new StartError(refusal(systemCodeOf(firstError) ?? messageOf(firstError ?? error)));
  }
  client.off('error', remember);
  return client;
}

const noAnswer = (address: RedisAddress) => (cause: string) =>
  `Redis at ${describe(address)} does not answer (${cause}); start it, or correct REDIS_URL.`;

/** Asks a server what it is. Where INFO is denied or renamed, a cluster's node still answers CLUSTER INFO. */
async function probe(address: RedisAddress) {
  const server = await open(new Server(address, { ...optionsFor('api'), enableReadyCheck: false }), noAnswer(address));
  server.on('error', () => {});
  const unlessRefused = (error: unknown) => {
    if (error instanceof ReplyError && !isOutage(error)) return undefined;
    throw new StartError(noAnswer(address)(messageOf(error)));
  };
  try {
    const info = await server.info('cluster').catch(unlessRefused);
    if (info !== undefined) return { hasInfo: true, isCluster: /^cluster_enabled:1/m.test(info) };
    return { hasInfo: false, isCluster: Boolean(await server.cluster('INFO').catch(unlessRefused)) };
  } finally {
    server.disconnect();
  }
}

/** Whether this Redis refuses INFO, which ioredis and BullMQ send unless they are told not to. */
export const deniesInfo = (redis: Redis): boolean =>
  (redis instanceof Cluster ? redis.options.redisOptions : redis.options)?.enableReadyCheck === false;

/** Connects to a server or, if that is a node of a cluster, to the whole cluster. */
export async function connect(address: RedisAddress, role: Role, log: Logger): Promise<Redis> {
  const { hasInfo, isCluster } = await probe(address);
  const server = new Server(address, { ...optionsFor(role), enableReadyCheck: hasInfo });
  if (!isCluster) return logOutages(await open(server, noAnswer(address)), log);
  const name = `The Redis Cluster at ${describe(address)}`;
  if (server.options.db) throw new StartError(`${name} has only database 0; take the number out of REDIS_URL.`);
  const notWhole = (cause: string) =>
    `${name} is not ready (${cause}); check that every slot is served, at an address that this machine reaches.`;
  const cluster = watchNodes(clusterOf(server.options, role === 'worker'), log);
  return logOutages(await open(cluster, notWhole), log);
}

/** A connection for hearing what is published through `redis`. It is `ready` again after every gap. */
export async function connectSubscriber(redis: Redis, address: RedisAddress, role: Role, log: Logger): Promise<Server> {
  const subscriber = redis instanceof Cluster ? roamingSubscriber(redis, optionsFor(role)) : redis.duplicate();
  return logOutages(await open(subscriber, noAnswer(address)), log);
}

/** The servers that hold the data, for commands that name no key, such as INFO. */
export const serversOf = (redis: Redis): Server[] => (redis instanceof Cluster ? redis.nodes('master') : [redis]);

/** One line when an outage starts and one when it ends, however many reconnections fail between them. */
function logOutages<Client extends Redis>(redis: Client, log: Logger): Client {
  let down = false;
  redis.on('error', (error: unknown) => {
    if (!down) log.error({ cause: messageOf(error) }, 'lost the connection to Redis');
    down = true;
  });
  redis.on('ready', () => {
    if (down) log.info({}, 'Redis is back');
    down = false;
  });
  return redis;
}

/** Whether an error says that Redis is away, still loading, busy, read-only or full. */
export const isOutage = (error: unknown): boolean =>
  error instanceof Error &&
  (error.name === 'MaxRetriesPerRequestError' ||
    NOT_NOW.test(error.message) ||
    /^(?:Connection is closed|Command timed out)/.test(error.message) ||
    /^(?:Too many Cluster redirections|Cluster is|None of startup nodes)/.test(error.message));
