import type { Logger } from '@sheaf/contract';
import { Cluster, Redis, type RedisOptions } from 'ioredis';

// A frozen node sends no redirection, so its successor is found only by asking.
const SLOTS_REFRESH_MS = 5000;
// The default of one second takes a busy node for a dead one.
const SLOTS_TIMEOUT_MS = 3000;
// A try at a lost node takes two of these and 100 ms, so an API tells its caller within a second.
const API_REDIRECTIONS = 16;

export const NODE_LOST = 'node lost';

/** A client, not yet connected, of the cluster that `seed` belongs to. A patient one waits out any outage. */
export function clusterOf(seed: RedisOptions, isPatient: boolean): Cluster {
  const { host, port, username, password, tls, family, retryStrategy } = seed;
  const { maxRetriesPerRequest, commandTimeout, socketTimeout, enableReadyCheck } = seed;
  const forNodes = { maxRetriesPerRequest, commandTimeout, socketTimeout, enableReadyCheck };
  return new Cluster([{ host, port }], {
    lazyConnect: true,
    redisOptions: { username, password, tls, family, ...forNodes },
    // A certificate names a host, not its address.
    dnsLookup: (name, answer) => answer(null, name),
    clusterRetryStrategy: retryStrategy ?? undefined,
    enableOfflineQueue: isPatient,
    maxRedirections: isPatient ? Number.MAX_SAFE_INTEGER : API_REDIRECTIONS,
    slotsRefreshInterval: SLOTS_REFRESH_MS,
    slotsRefreshTimeout: SLOTS_TIMEOUT_MS,
  });
}

/** A cluster's client stays `ready` while any node answers. This has it log the loss of one, and emit `NODE_LOST`. */
export function watchNodes(cluster: Cluster, log: Logger): Cluster {
  const lost = new Set<string>();
  return cluster.on('+node', (server: Redis) => {
    const node = `${server.options.host}:${server.options.port}`;
    server.once('ready', () => {
      if (lost.delete(node)) log.info({ node }, 'a Redis node is back');
      server.once('end', () => {
        if (cluster.status !== 'ready') return;
        lost.add(node);
        log.error({ node }, 'lost the connection to a Redis node');
        cluster.emit(NODE_LOST);
      });
    });
  });
}

/**
 * A connection, not yet made, to one node of a cluster, which hears what is published on any. When that node is lost
 * it moves to another. The cluster client's own subscriber would do so without saying that it may have missed messages.
 */
export function roamingSubscriber(cluster: Cluster, options: RedisOptions): Redis {
  const anyMaster = () => {
    const masters = cluster.nodes('master');
    const picked = masters[Math.floor(Math.random() * masters.length)]?.options;
    return picked && { host: picked.host, port: picked.port };
  };
  const subscriber = new Redis({ ...cluster.options.redisOptions, ...options, ...anyMaster() });
  subscriber.on('reconnecting', () => Object.assign(subscriber.options, anyMaster()));
  cluster.on('-node', ({ options: { host, port } }: Redis) => {
    const isOwn = host === subscriber.options.host && port === subscriber.options.port;
    if (isOwn && subscriber.status === 'ready') subscriber.disconnect(true);
  });
  return subscriber;
}
