import { isSessionEnding, LIMITS, type SessionEnding, type SessionName, SheafError } from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { script } from '../script.ts';
import { checkVersion, FORMAT_VERSION } from '../version.ts';

/** As long as a job's result. */
const KEPT_MS = 24 * 3600_000;

export interface TraceEvent {
  type: 'run_start' | 'step_start' | 'step_end' | 'error' | 'run_end';
  /** The number of the step that it belongs to, from 1. */
  step?: number;
  data: object;
}

// The keys of each script are the record, the trace, and the tenant's open sessions by their expiry.
const begin = script(`
  local id, host, now, expiresAt, cap, version, kept = unpack(ARGV)
  redis.call('ZREMRANGEBYSCORE', KEYS[3], 0, now)
  if not redis.call('ZSCORE', KEYS[3], id) and redis.call('ZCARD', KEYS[3]) >= tonumber(cap) then return 0 end
  redis.call('ZADD', KEYS[3], expiresAt, id)
  redis.call('HSET', KEYS[1], 'version', version, 'host', host)
  redis.call('PEXPIRE', KEYS[1], expiresAt - now + kept)
  redis.call('PEXPIRE', KEYS[3], expiresAt - now + kept)
  return 1`);

// A full trace loses its oldest events, but for the first.
const append = script(`
  if redis.call('EXISTS', KEYS[1]) == 0 or redis.call('HEXISTS', KEYS[1], 'ending') == 1 then return end
  if redis.call('RPUSH', KEYS[2], ARGV[1]) > tonumber(ARGV[2]) then
    redis.call('LSET', KEYS[2], 0, redis.call('LPOP', KEYS[2]))
  end
  redis.call('PEXPIRE', KEYS[2], redis.call('PTTL', KEYS[1]))`);

const end = script(`
  local host = table.remove(ARGV, 1)
  if host ~= '' and redis.call('HGET', KEYS[1], 'host') ~= host then return end
  redis.call('ZREM', KEYS[3], ARGV[1])
  if redis.call('EXISTS', KEYS[1]) == 1 and redis.call('HSETNX', KEYS[1], 'ending', ARGV[2]) == 1 then
    redis.call('RPUSH', KEYS[2], unpack(ARGV, 4))
    redis.call('PEXPIRE', KEYS[1], ARGV[3])
    redis.call('PEXPIRE', KEYS[2], ARGV[3])
  end
  return redis.call('HGET', KEYS[1], 'ending')`);

const keysOf = ({ tenant, id }: SessionName) =>
  [keys.session(tenant, id), keys.sessionTrace(tenant, id), keys.openSessions(tenant)] as const;

const lineOf = ({ id }: SessionName, event: TraceEvent) =>
  JSON.stringify({ version: FORMAT_VERSION, time: new Date().toISOString(), sessionId: id, ...event });

/** Where each session lives, why it ended, and its trace. */
export class SessionRecords {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Answers false if the tenant has `cap` other sessions open. */
  async begin(name: SessionName, host: string, expiresAt: number, cap: number): Promise<boolean> {
    const values = [name.id, host, Date.now(), expiresAt, cap, FORMAT_VERSION, KEPT_MS];
    return (await begin(this.#redis, keysOf(name), ...values)) === 1;
  }

  async read({ tenant, id }: SessionName): Promise<{ host: string; ending: SessionEnding | undefined }> {
    const { version, host, ending } = await this.#redis.hgetall(keys.session(tenant, id));
    if (!host) throw new SheafError('SESSION_NOT_FOUND', 'No session has this id. Traces are kept for 24 hours.');
    checkVersion(version);
    return { host, ending: isSessionEnding(ending) ? ending : undefined };
  }

  openIds(tenant: string): Promise<string[]> {
    return this.#redis.zrangebyscore(keys.openSessions(tenant), Date.now(), '+inf');
  }

  async note(name: SessionName, event: TraceEvent): Promise<void> {
    await append(this.#redis, keysOf(name), lineOf(name, event), LIMITS.traceEvents);
  }

  trace({ tenant, id }: SessionName): Promise<string[]> {
    return this.#redis.lrange(keys.sessionTrace(tenant, id), 0, -1);
  }

  /** Why `host` may not go on with a session: while it was silent, the session was given up or opened elsewhere. */
  async endingFor(name: SessionName, host: string): Promise<SessionEnding | undefined> {
    const record = await this.read(name);
    return record.host === host ? record.ending : 'lost';
  }

  /** The first ending stands, and is the one answered. A worker names itself as `host`, and ends only its own. */
  async end(name: SessionName, reason: SessionEnding, host = ''): Promise<SessionEnding> {
    const events: TraceEvent[] = [{ type: 'run_end', data: { reason } }];
    if (reason === 'lost' || reason === 'crashed') events.unshift({ type: 'error', data: { code: 'SESSION_ENDED' } });
    const lines = events.map((event) => lineOf(name, event));
    const first = await end(this.#redis, keysOf(name), host, name.id, reason, KEPT_MS, ...lines);
    return isSessionEnding(first) ? first : reason;
  }
}
