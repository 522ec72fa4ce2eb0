import {
  type BulkName,
  type Failure,
  isRecord,
  type ModelUsage,
  NO_HOST,
  type Row,
  type RowError,
} from '@sheaf/contract';
import { compress } from '../compression.ts';
import type { Redis } from '../connection.ts';
import { bulkScript, luaJson, UNFINISHED_LIFE_MS } from './lua.ts';

/** One of the BullMQ jobs that work through a bulk job's rows, one row at a time. */
export interface Lane extends BulkName {
  lane: string;
}

export type Claim =
  /** `lanes` is how many the job has work for, when that is more than it has. */
  { next: 'row'; row: Row; lanes: number; landedUrl?: string } | { next: 'wait'; ms: number } | { next: 'leave' };

export interface RowOutcome {
  /** The rows that this one led to. */
  found?: Row[];
  /** The page that it turned out to be. If another row has that key, this one is a duplicate. */
  key?: string;
  /** Where a crawl's start redirected to. */
  landedUrl?: string;
  usage?: ModelUsage;
  /** At most one of the rest. With none, the row leaves no trace. */
  documentJson?: string;
  skip?: string;
  error?: RowError;
  /** The `conclude` row of an enrich job has opened a stage, and this is the one after it. */
  nextStage?: number;
  /** Ends an extract or enrich job. */
  conclusion?: { json: string; failure?: Failure };
}

// Lanes that were asked for may still be in the queue, so the same number is not asked for again sooner.
const ASK_AGAIN_MS = 500;
const MOST_NEW_LANES = 16;
// A large sitemap is taken in by parts, so that no script holds Redis for long.
const ROWS_AT_ONCE = 2000;

const claim = bulkScript(`
  local lane = ARGV[1]
  if status() ~= 'scraping' then return { 'leave' } end
  local landedUrl = redis.call('HGET', meta, 'landedUrl') or ''

  -- A lane that still holds a row died while working on it.
  local number = redis.call('HGET', held, lane)
  if number then
    local row = cjson.decode(redis.call('HGET', rows, number))
    row.crashes = (row.crashes or 0) + 1
    redis.call('HSET', rows, number, cjson.encode(row))
    return { 'row', cjson.encode(row), 0, landedUrl }
  end

  for _, due in ipairs(redis.call('ZRANGEBYSCORE', delayed, '-inf', now, 'LIMIT', 0, 100)) do
    local host = cjson.decode(redis.call('HGET', rows, due)).host
    redis.call('ZREM', delayed, due)
    lineUp(due, host)
    offer(host, now)
  end

  -- Whoever holds a row claims again after it, so this lane is not needed.
  local active = redis.call('HLEN', held)
  local room = math.min(count('maxConcurrency'), count('limit') - count('completed') + count('concluding')) - active
  if room <= 0 then return { 'leave' } end

  local first = redis.call('ZRANGE', hosts, 0, 0, 'WITHSCORES')
  local readyAt = tonumber(first[2]) or math.huge
  if readyAt > now then
    readyAt = math.min(readyAt, tonumber(redis.call('ZRANGE', delayed, 0, 0, 'WITHSCORES')[2]) or math.huge)
    if readyAt == math.huge then return { 'leave' } end
    return { 'wait', readyAt - now }
  end

  local host = first[1]
  local entry = firstOf(host)
  number = tonumber(string.sub(entry, #host + 2))
  redis.call('ZREM', queue, entry)
  redis.call('ZREM', hosts, host)
  redis.call('HSET', held, lane, number)
  redis.call('HINCRBY', busy, host, 1)
  offer(host, now)
  for _, key in ipairs({ held, busy, hosts, queue }) do redis.call('PEXPIRE', key, ${UNFINISHED_LIFE_MS}) end

  local places = 0
  for _, ready in ipairs(redis.call('ZRANGEBYSCORE', hosts, '-inf', now, 'LIMIT', 0, ${MOST_NEW_LANES})) do
    places = places + count('perHost') - (tonumber(redis.call('HGET', busy, ready)) or 0)
  end
  local more = math.min(room - 1, places, redis.call('ZCARD', queue), ${MOST_NEW_LANES})
  local lanes = 0
  if more > 0 and (active + 1 + more > count('lanesAsked') or now > count('lanesAskedAt') + ${ASK_AGAIN_MS}) then
    lanes = active + 1 + more
    redis.call('HSET', meta, 'lanesAsked', lanes, 'lanesAskedAt', now)
  end
  return { 'row', redis.call('HGET', rows, number), lanes, landedUrl }`);

// A row may be worked on twice, by a lane that was thought dead. Only the holder of that very row gets past this.
// The address is compared too, since a Redis that has lost its last writes gives their numbers to other rows.
const AS_HOLDER = `
  local lane = ARGV[1]
  local number = redis.call('HGET', held, lane)
  local row = number and cjson.decode(redis.call('HGET', rows, number))
  if not row or row.number .. ' ' .. row.url ~= ARGV[2] then return end
`;

const finish = bulkScript(`${AS_HOLDER}
  local outcome = cjson.decode(ARGV[3])
  redis.call('HDEL', rows, number)
  if row.host == '${NO_HOST}' then bump('chores', -1) end
  for name, amount in pairs(outcome.usage or {}) do redis.call('HINCRBYFLOAT', meta, name, amount) end
  if outcome.landedUrl then redis.call('HSET', meta, 'landedUrl', outcome.landedUrl) end
  if outcome.key and outcome.key ~= row.key and redis.call('SADD', seen, digest(outcome.key)) == 0 then
    outcome.skip = 'redirects to a page that the job has already'
  end

  if outcome.nextStage then
    redis.call('HSET', meta, 'stage', outcome.nextStage, 'concluding', 0, 'lanesAsked', 0)
  elseif row.task == 'conclude' or outcome.failure then
    redis.call('HSET', meta, 'conclusion', ARGV[4])
    if outcome.failure then return close('failed', 'failed ' .. outcome.failure) end
    -- An enrich job's cells are kept for a retry, and one with no failed row will have none.
    if count('failedRows') == 0 then redis.call('UNLINK', cells) end
    return close('completed')
  elseif outcome.skip then
    noteSkipped(row.url, outcome.skip)
  elseif outcome.error then
    redis.call('RPUSH', errors, '{"error":' .. outcome.error .. ',"row":' .. cjson.encode(row) .. '}')
    tell('error ' .. outcome.error)
  elseif ARGV[4] ~= '' then
    local index = bump('completed', 1) - 1
    redis.call('HSET', results, index, ARGV[4])
    bump('bytes', #ARGV[4])
    tell('page ' .. index)
  end
  admit(outcome.found or {})
  release(lane, row.host, now + count('delayMs'))
  settle()`);

const extend = bulkScript(`${AS_HOLDER}
  admit(cjson.decode(ARGV[3]))
  settle()`);

const putBack = bulkScript(`${AS_HOLDER}
  local why, at = ARGV[3], now + ARGV[4]
  if why == 'retry' then
    row.retries = (row.retries or 0) + 1
    redis.call('HSET', rows, number, cjson.encode(row))
    redis.call('ZADD', delayed, at, number)
    at = now + count('delayMs')
  else
    lineUp(number, row.host)
  end
  release(lane, row.host, at)
  settle()`);

const nameOf = ({ number, url }: Row) => `${number} ${url}`;

function parseRow(json: unknown): Row {
  const row: unknown = JSON.parse(String(json));
  if (isRecord(row) && typeof row.url === 'string' && typeof row.host === 'string')
    return { ...row, url: row.url, host: row.host };
  throw new Error('A row of the frontier is damaged.');
}

/** The rows of bulk jobs, as any number of workers share them. */
export class Frontier {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async claim(lane: Lane): Promise<Claim> {
    const reply = await claim(this.#redis, lane, lane.lane);
    const [next, value, lanes, landedUrl]: unknown[] = Array.isArray(reply) ? reply : [];
    if (next === 'row')
      return { next, row: parseRow(value), lanes: Number(lanes), landedUrl: String(landedUrl) || undefined };
    return next === 'wait' ? { next, ms: Number(value) } : { next: 'leave' };
  }

  /** Saves a row's result, takes in what it found, logs its event and ends the job if it was the last, all at once. */
  async finish(
    lane: Lane,
    row: Row,
    { documentJson, error, conclusion, found = [], ...rest }: RowOutcome,
  ): Promise<void> {
    let taken = 0;
    for (; found.length - taken > ROWS_AT_ONCE; taken += ROWS_AT_ONCE) {
      await extend(this.#redis, lane, lane.lane, nameOf(row), luaJson(found.slice(taken, taken + ROWS_AT_ONCE)));
    }
    const json = documentJson ?? conclusion?.json;
    const outcome = {
      ...rest,
      found: found.slice(taken),
      error: error && luaJson(error),
      failure: conclusion?.failure && luaJson(conclusion.failure),
    };
    await finish(
      this.#redis,
      lane,
      lane.lane,
      nameOf(row),
      luaJson(outcome),
      json ? await compress(Buffer.from(json)) : '',
    );
  }

  /** Gives a row back. After `retry` the row itself rests for `ms`; after `host`, all rows of its host do. */
  async putBack(lane: Lane, row: Row, why: 'retry' | 'host', ms: number): Promise<void> {
    await putBack(this.#redis, lane, lane.lane, nameOf(row), why, Math.max(0, Math.ceil(ms)));
  }
}
