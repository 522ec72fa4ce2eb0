import { type Failure, isErrorCode, isRecord, type Job } from '@sheaf/contract';
import { compress, decompress } from './compression.ts';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';
import { checkVersion, FORMAT_VERSION } from './version.ts';

export const RECORD_LIFE_MS = 24 * 60 * 60 * 1000;

// Long enough for the waiting caller to read it.
const PASSING_LIFE_MS = 60_000;

// A result up to this size is pushed to its waiting API, which saves a read. Redis drops a subscriber that lags by megabytes.
const MAX_PUSHED_BYTES = 64 * 1024;

export type JobName = Pick<Job, 'tenant' | 'id' | 'kind' | 'replyTo'> & { sourceUrl?: string };

const lifeOf = (kind: Job['kind']) => (kind === 'scrape' || kind === 'parse' ? RECORD_LIFE_MS : PASSING_LIFE_MS);

export type FinishedJob =
  /** The result stays as JSON bytes, so that the API can send it on without parsing it. */
  { status: 'completed'; resultJson: Buffer } | { status: 'failed'; failure: Failure };

export type JobRecord = { status: 'pending' } | FinishedJob;

const create = script(`
  local status = redis.call('HGET', KEYS[1], 'status')
  if status and status ~= 'erased' then return redis.call('HSETNX', KEYS[1], 'createdAt', ARGV[3]) end
  redis.call('HSET', KEYS[1], 'version', ARGV[1], 'status', 'pending', 'createdAt', ARGV[3], 'kind', ARGV[4], 'url', ARGV[5])
  redis.call('PEXPIRE', KEYS[1], ARGV[2])`);

// A job can run twice, so the first result stands.
const finish = script(`
  local status = redis.call('HGET', KEYS[1], 'status')
  if status and status ~= 'pending' then return end
  redis.call('HSET', KEYS[1], 'version', ARGV[1], 'status', ARGV[3], 'result', ARGV[4], 'endedAt', ARGV[7], 'kind', ARGV[8], 'url', ARGV[9])
  if ARGV[10] ~= '' then redis.call('HSET', KEYS[1], 'schema', ARGV[10]) end
  redis.call('PEXPIRE', KEYS[1], ARGV[2])
  if ARGV[11] then redis.call('PUBLISH', ARGV[11], ARGV[6] .. ' ' .. ARGV[4]) end
  redis.call('PUBLISH', ARGV[5], ARGV[6])`);

// A job that is still running leaves a mark, which keeps its result from being written.
const erase = script(`
  local status = redis.call('HGET', KEYS[1], 'status')
  if not status or status == 'erased' then return end
  redis.call('UNLINK', KEYS[1])
  if status == 'pending' then
    redis.call('HSET', KEYS[1], 'status', 'erased')
    redis.call('PEXPIRE', KEYS[1], ${RECORD_LIFE_MS})
  end
  redis.call('PUBLISH', ARGV[1], ARGV[2])`);

const isFailure = (value: unknown): value is Failure =>
  isRecord(value) && isErrorCode(value.code) && typeof value.message === 'string';

export class JobRecords {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async create({ tenant, id, kind, sourceUrl = '' }: JobName): Promise<void> {
    await create(this.#redis, [keys.record(tenant, id)], FORMAT_VERSION, lifeOf(kind), Date.now(), kind, sourceUrl);
  }

  /** `schema` is that of the result's `json`, and types it when it is read as a table. */
  complete(name: JobName, resultJson: string, schema?: object): Promise<void> {
    return this.#finish(name, 'completed', resultJson, schema);
  }

  fail(name: JobName, failure: Failure): Promise<void> {
    return this.#finish(name, 'failed', JSON.stringify(failure));
  }

  async #finish(
    { tenant, id, kind, replyTo, sourceUrl = '' }: JobName,
    status: FinishedJob['status'],
    json: string,
    schema?: object,
  ): Promise<void> {
    const packed = await compress(Buffer.from(json));
    const values = [
      FORMAT_VERSION,
      lifeOf(kind),
      status,
      packed,
      keys.finishedChannel,
      id,
      Date.now(),
      kind,
      sourceUrl,
      schema ? JSON.stringify(schema) : '',
    ];
    // A cluster would copy a pushed result to every node.
    const isPushed = status === 'completed' && packed.length <= MAX_PUSHED_BYTES && !this.#redis.isCluster;
    if (replyTo && isPushed) values.push(keys.replyChannel(replyTo));
    await finish(this.#redis, [keys.record(tenant, id)], ...values);
  }

  async erase({ tenant, id }: Pick<Job, 'tenant' | 'id'>): Promise<void> {
    await erase(this.#redis, [keys.record(tenant, id)], keys.finishedChannel, id);
  }

  /** Whether the job has its result or was erased, so that nothing more would be written. */
  async isSettled({ tenant, id }: Pick<Job, 'tenant' | 'id'>): Promise<boolean> {
    const status = await this.#redis.hget(keys.record(tenant, id), 'status');
    return status !== null && status !== 'pending';
  }

  /** What a record says beside its result. Times are epoch milliseconds. */
  async facts({ tenant, id }: Pick<Job, 'tenant' | 'id'>) {
    const key = keys.record(tenant, id);
    const [[kind, url, createdAt, endedAt], lifeMs] = await Promise.all([
      this.#redis.hmget(key, 'kind', 'url', 'createdAt', 'endedAt'),
      this.#redis.pttl(key),
    ]);
    return {
      kind: kind === 'parse' ? ('parse' as const) : ('scrape' as const),
      url: url || undefined,
      createdAt: Number(createdAt) || undefined,
      endedAt: Number(endedAt) || undefined,
      expiresAt: Date.now() + lifeMs,
    };
  }

  async schema({ tenant, id }: Pick<Job, 'tenant' | 'id'>): Promise<Record<string, unknown> | undefined> {
    const schema: unknown = JSON.parse((await this.#redis.hget(keys.record(tenant, id), 'schema')) ?? 'null');
    return isRecord(schema) ? schema : undefined;
  }

  async read({ tenant, id }: Pick<Job, 'tenant' | 'id'>): Promise<JobRecord | undefined> {
    const [version, status, packed] = await this.#redis.hmgetBuffer(
      keys.record(tenant, id),
      'version',
      'status',
      'result',
    );
    if (!status || status.toString() === 'erased') return undefined;
    checkVersion(version?.toString());
    if (!packed) return { status: 'pending' };
    const json = await decompress(packed);
    if (status.toString() === 'completed') return { status: 'completed', resultJson: json };
    const failure: unknown = JSON.parse(json.toString());
    if (!isFailure(failure)) throw new Error(`The record of job ${id} is damaged.`);
    return { status: 'failed', failure };
  }
}
