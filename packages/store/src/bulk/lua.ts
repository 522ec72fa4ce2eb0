import { type BulkName, LIMITS, NO_HOST } from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import { RECORD_LIFE_MS } from '../job-records.ts';
import { keys } from '../keys.ts';
import { READ_CLOCK, script } from '../script.ts';

/**
 * A bulk job's keys. Every change to them is one script, so counts, results and events never disagree.
 *
 * - `meta`: hash of the job's description, its sets of options, its status and its counts
 * - `rows`: hash, number → JSON of each row that is not finished
 * - `queue`: sorted by name, "host number" of each row that waits its turn
 * - `hosts`: sorted by time, the hosts that have such rows and may be given another
 * - `busy`: hash, host → how many of its rows are held
 * - `held`: hash, lane → number of the row that it is working on
 * - `delayed`: sorted by time, rows that will be tried again
 * - `seen`: set of digests of the pages that have been taken in
 * - `skipped`: hash, address → reason
 * - `results`: hash, index → document (Brotli)
 * - `errors`: list of JSON, each a failed row and its error
 * - `log`: hash, sequence number → event
 * - `cells`: hash of an enrich job's steps, inputs and finished work, whose fields `enrich/cells.ts` lists
 */
const PARTS = [
  'meta',
  'rows',
  'queue',
  'hosts',
  'busy',
  'held',
  'delayed',
  'seen',
  'skipped',
  'results',
  'errors',
  'log',
  'cells',
] as const;

export const partKey = ({ tenant, id }: BulkName, part: (typeof PARTS)[number]) => keys.bulk(tenant, id, part);

/** A job that nobody has worked on for this long is dropped. */
export const UNFINISHED_LIFE_MS = 7 * RECORD_LIFE_MS;
// Rows kept beyond the limit, to stand in for those that fail or turn out to be duplicates.
const SPARE_ROWS = 1000;
// However many of them do, a crawl tries no more than this many rows for each page of its limit, and the spares.
const TRIES_PER_PAGE = 10;
// Lua's stack holds about 8,000 arguments.
const NAMES_AT_ONCE = 2000;

const SHARED = `
  local ${PARTS.join(', ')} = unpack(KEYS)
  local id = table.remove(ARGV, 1)
  ${READ_CLOCK}
  local function count(field) return tonumber(redis.call('HGET', meta, field)) or 0 end
  local function bump(field, by) return redis.call('HINCRBY', meta, field, by) end
  local function status() return redis.call('HGET', meta, 'status') end
  local function digest(key) return string.sub(redis.sha1hex(key), 1, 20) end

  local function keep(ms)
    redis.call('HSET', meta, 'expiresAt', now + ms, 'touchedAt', now)
    for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, ms) end
  end

  local function tell(event)
    redis.call('HSET', log, bump('events', 1), event)
    redis.call('PUBLISH', '${keys.finishedChannel}', id)
  end

  local function firstOf(host)
    return redis.call('ZRANGEBYLEX', queue, '[' .. host .. ' ', '(' .. host .. '!', 'LIMIT', 0, 1)[1]
  end

  local function offer(host, at)
    if (tonumber(redis.call('HGET', busy, host)) or 0) < count('perHost') and firstOf(host) then
      redis.call('ZADD', hosts, 'GT', at, host)
    end
  end

  local function lineUp(number, host)
    redis.call('ZADD', queue, 0, string.format('%s %010d', host, number))
  end

  local function noteSkipped(url, reason)
    if redis.call('HLEN', skipped) < ${LIMITS.skippedUrls} then redis.call('HSETNX', skipped, url, reason) end
  end

  local function lookUp(command, key, names)
    local isThere = {}
    for from = 1, #names, ${NAMES_AT_ONCE} do
      local answers = redis.call(command, key, unpack(names, from, math.min(from + ${NAMES_AT_ONCE} - 1, #names)))
      for at, answer in ipairs(answers) do isThere[names[from + at - 1]] = answer and answer ~= 0 end
    end
    return isThere
  end
  -- Most of a page's links are known already, so they are looked up together and not one by one.
  local function sift(list)
    local urls, left, digests = {}, {}, {}
    local canNote = redis.call('HLEN', skipped) < ${LIMITS.skippedUrls}
    for _, row in ipairs(list) do
      if row.skip and canNote then urls[#urls + 1] = row.url end
    end
    local isNoted = lookUp('HMGET', skipped, urls)
    for _, row in ipairs(list) do
      if not row.skip or (canNote and not isNoted[row.url]) then
        local key = row.key and digest(row.key)
        left[#left + 1] = { row, key }
        if key then digests[#digests + 1] = key end
      end
    end
    return left, lookUp('SMISMEMBER', seen, digests)
  end
  local function admit(list)
    local limit = count('limit')
    local room = math.min(limit - count('completed') - redis.call('HLEN', rows), limit * ${TRIES_PER_PAGE} - count('admitted')) + ${SPARE_ROWS}
    local touched = {}
    local left, isSeen = sift(list)
    for _, entry in ipairs(left) do
      local row, key = entry[1], entry[2]
      if not key or not isSeen[key] then
        if row.skip or (room <= 0 and not row.task) then
          noteSkipped(row.url, row.skip or 'past the limit')
        else
          if key then isSeen[key] = redis.call('SADD', seen, key) end
          local number = bump('admitted', 1)
          row.number = number
          redis.call('HSET', rows, number, cjson.encode(row))
          lineUp(number, row.host)
          if row.host == '${NO_HOST}' then bump('chores', 1) else redis.call('HDEL', skipped, row.url) end
          touched[row.host], room = true, room - 1
        end
      end
    end
    for host in pairs(touched) do offer(host, now) end
  end

  local function release(lane, host, at)
    redis.call('HDEL', held, lane)
    if redis.call('HINCRBY', busy, host, -1) <= 0 then redis.call('HDEL', busy, host) end
    offer(host, at)
  end

  local function pending()
    if count('total') > 0 then return status() == 'scraping' and count('total') - count('completed') or 0 end
    return math.max(0, math.min(redis.call('HLEN', rows) - count('chores'), count('limit') - count('completed')))
  end

  local function dropRows()
    redis.call('UNLINK', rows, queue, hosts, busy, held, delayed)
    redis.call('HDEL', meta, 'chores')
  end

  local function open()
    redis.call('HSET', meta, 'status', 'scraping')
    redis.call('HDEL', meta, 'endedAt', 'concluding', 'failure', 'conclusion')
    tell('started')
  end

  -- Callers' headers may be their cookies, and what their actions type their passwords. They are not kept past the job's end.
  local function close(ending, event)
    dropRows()
    for set = 0, count('optionSets') - 1 do
      for _, field in ipairs({ 'headers:' .. set, 'actions:' .. set }) do
        if redis.call('HDEL', meta, field) == 1 then redis.call('HSET', meta, 'erased:' .. field, 1) end
      end
    end
    redis.call('HSET', meta, 'status', ending, 'endedAt', now)
    tell(event or ending)
    keep(${RECORD_LIFE_MS})
  end

  -- Ends the job if nothing is left to do. Otherwise keeps it alive.
  local function settle()
    local isFull = count('completed') >= count('limit') and count('concluding') == 0
    if redis.call('HLEN', held) > 0 or (redis.call('HLEN', rows) > 0 and not isFull) then return keep(${UNFINISHED_LIFE_MS}) end
    for _, json in ipairs(redis.call('HVALS', rows)) do
      local row = cjson.decode(json)
      if not row.task then noteSkipped(row.url, 'past the limit') end
    end
    if count('concludes') == 0 then return close('completed') end
    dropRows()
    redis.call('HSET', meta, 'concluding', 1)
    admit({{ url = '', host = '${NO_HOST}', task = 'conclude' }})
    keep(${UNFINISHED_LIFE_MS})
  end
`;

/** A script with all of a job's keys and the functions above. */
export function bulkScript(body: string) {
  const run = script(SHARED + body);
  return (redis: Redis, job: BulkName, ...values: (string | number | Buffer)[]) =>
    run(
      redis,
      PARTS.map((part) => partKey(job, part)),
      job.id,
      ...values,
    );
}

/** JSON that Redis's parser takes: it refuses half of a surrogate pair. */
export const luaJson = (value: unknown): string =>
  JSON.stringify(value).replace(/\\(?:\\|(ud[89a-f][\da-f]{2}))/g, (written, half) => (half ? '\ufffd' : written));
