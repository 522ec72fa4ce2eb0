import type { BulkEvent, BulkJob, BulkName, BulkStatus, ModelUsage, RowError, ScrapeOptions } from '@sheaf/contract';
import { decompress } from '../compression.ts';
import type { Redis } from '../connection.ts';
import { partReader } from '../stored-json.ts';
import { checkVersion } from '../version.ts';
import { bulkScript, partKey } from './lua.ts';

export interface BulkState {
  job: BulkJob;
  status: BulkStatus;
  /** Documents. */
  completed: number;
  /** Pages that are waiting or in hand, as far as the limit allows. */
  pending: number;
  /** Rows in hand. */
  active: number;
  failed: number;
  /** Of an enrich job. They are among `completed`, since a failed row has a result too. */
  failedRows: number;
  skipped: number;
  /** Pages that were pending when the job was cancelled. */
  cancelled: number;
  /** The sequence number of the latest event. */
  events: number;
  /** Of the compressed documents. */
  bytes: number;
  usage: ModelUsage;
  /** Epoch milliseconds, like the next two. */
  expiresAt: number;
  touchedAt: number;
  endedAt?: number;
}

const NUMBERS = [
  'completed',
  'failedRows',
  'cancelled',
  'events',
  'bytes',
  'expiresAt',
  'touchedAt',
  'endedAt',
] as const;
const USAGE = ['modelCalls', 'inputTokens', 'cachedTokens', 'outputTokens', 'cost'] as const;
const STATUSES = ['scraping', 'completed', 'failed', 'cancelled'] as const;

const state = bulkScript(`
  if not status() then return false end
  local fields = redis.call('HMGET', meta, 'version', 'job', 'status', unpack(ARGV))
  return { pending(), redis.call('HLEN', held), redis.call('LLEN', errors), redis.call('HLEN', skipped), unpack(fields) }`);

const stored = partReader('a bulk job');

function parseEvent(seq: number, entry: string): BulkEvent {
  const [type = ''] = entry.split(' ', 1);
  const detail = entry.slice(type.length + 1);
  if (type === 'page') return { seq, type, index: Number(detail) };
  if (type === 'error') return { seq, type, error: stored(detail) };
  if (type === 'failed') return { seq, type, failure: stored(detail) };
  if (type === 'started' || type === 'completed' || type === 'cancelled') return { seq, type };
  throw new Error(`A bulk job has an unknown event, ${type}.`);
}

const range = (from: number, count: number) => Array.from({ length: count }, (_, offset) => String(from + offset));

/** Reads bulk jobs. But for `skipped`, no call costs more as the job grows. */
export class BulkReader {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async state(name: BulkName): Promise<BulkState | undefined> {
    const fields = [...NUMBERS, ...USAGE];
    const reply = await state(this.#redis, name, ...fields);
    if (!Array.isArray(reply)) return undefined;
    const [pending, active, failed, skipped, version, job, status, ...numbers]: unknown[] = reply;
    checkVersion(version);
    const number = (field: (typeof fields)[number]) => Number(numbers[fields.indexOf(field)]) || 0;
    return {
      job: stored(job),
      status: STATUSES.find((known) => known === status) ?? 'failed',
      completed: number('completed'),
      pending: Number(pending),
      active: Number(active),
      failed: Number(failed),
      failedRows: number('failedRows'),
      skipped: Number(skipped),
      cancelled: number('cancelled'),
      events: number('events'),
      bytes: number('bytes'),
      usage: {
        modelCalls: number('modelCalls'),
        inputTokens: number('inputTokens'),
        cachedTokens: number('cachedTokens'),
        outputTokens: number('outputTokens'),
        cost: number('cost'),
      },
      expiresAt: number('expiresAt'),
      touchedAt: number('touchedAt'),
      endedAt: number('endedAt') || undefined,
    };
  }

  /** One of the job's sets of scrape options. Its headers, and actions that type, are gone once the job has ended. */
  async options(name: BulkName, set = 0): Promise<ScrapeOptions | undefined> {
    const fields = ['options', 'headers', 'actions'].map((part) => `${part}:${set}`);
    const [options, headers, actions] = await this.#redis.hmget(partKey(name, 'meta'), ...fields);
    if (!options) return undefined;
    return { ...stored<ScrapeOptions>(options), ...stored<object>(actions ?? '{}'), headers: stored(headers ?? '{}') };
  }

  /** The JSON of up to `count` documents, from index `from`. */
  async documents(name: BulkName, from: number, count: number): Promise<Buffer[]> {
    if (count <= 0) return [];
    const packed = await this.#redis.hmgetBuffer(partKey(name, 'results'), ...range(from, count));
    return Promise.all(packed.filter((entry) => entry !== null).map(decompress));
  }

  /** Up to `count` events, from sequence number `from`. */
  async events(name: BulkName, from: number, count: number): Promise<BulkEvent[]> {
    if (count <= 0) return [];
    const entries = await this.#redis.hmget(partKey(name, 'log'), ...range(from, count));
    return entries.flatMap((entry, offset) => (entry ? [parseEvent(from + offset, entry)] : []));
  }

  async errors(name: BulkName, from: number, count: number): Promise<RowError[]> {
    const entries = await this.#redis.lrange(partKey(name, 'errors'), from, from + count - 1);
    return entries.map((entry) => stored<{ error: RowError }>(entry).error);
  }

  async skipped(name: BulkName): Promise<{ url: string; reason: string }[]> {
    return Object.entries(await this.#redis.hgetall(partKey(name, 'skipped'))).map(([url, reason]) => ({
      url,
      reason,
    }));
  }

  /** The JSON that an extract job ended with. */
  async conclusion(name: BulkName): Promise<Buffer | undefined> {
    const packed = await this.#redis.hgetBuffer(partKey(name, 'meta'), 'conclusion');
    return packed?.length ? decompress(packed) : undefined;
  }
}
