import type { BulkName } from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { READ_CLOCK, script } from './script.ts';

/**
 * The account of a tenant's screenshots and PDFs, each a line "size name job".
 *
 * - `ledger`: the lines, sorted by when their files expire
 * - `order`: the same, sorted by when they were made
 * - `bytes`: the sum of their sizes
 * - `span:<job>`: when the `first` and the `last` of a bulk job's files expire
 */
export const ledgerKey = ({ tenant }: BulkName) => keys.artifactLedger(tenant, 'ledger');
export const spanKey = ({ tenant, id }: BulkName) => keys.artifactLedger(tenant, `span:${id}`);

const SHARED = `
  local ledger, order, bytes, span = unpack(KEYS)
  ${READ_CLOCK}
  local function strike(line)
    redis.call('ZREM', order, line)
    if redis.call('ZREM', ledger, line) == 1 then redis.call('DECRBY', bytes, string.match(line, '^%d+')) end
  end

  local function keepKeys()
    local last = redis.call('ZRANGE', ledger, -1, -1, 'WITHSCORES')[2]
    for _, key in ipairs(KEYS) do redis.call('PEXPIREAT', key, math.ceil(tonumber(last) or now)) end
  end
`;

function ledgerScript(body: string) {
  const run = script(SHARED + body);
  return (redis: Redis, job: BulkName, ...values: (string | number)[]) => {
    const [order, bytes] = [keys.artifactLedger(job.tenant, 'order'), keys.artifactLedger(job.tenant, 'bytes')];
    return run(redis, [ledgerKey(job), order, bytes, spanKey(job)], ...values);
  };
}

/** Gives the lines that have expired or no longer fit. */
export const enter = ledgerScript(`
  local line, expiry, budget, isBulk = ARGV[1], now + ARGV[2], tonumber(ARGV[3]), ARGV[4] == '1'
  -- Lines that were stored with no order count as the oldest.
  if redis.call('ZCARD', order) < redis.call('ZCARD', ledger) then
    for rank, old in ipairs(redis.call('ZRANGE', ledger, 0, -1)) do redis.call('ZADD', order, 'NX', rank, old) end
  end
  redis.call('ZADD', ledger, expiry, line)
  redis.call('ZADD', order, now * 1000 + clock[2] % 1000, line)
  redis.call('INCRBY', bytes, string.match(line, '^%d+'))
  if isBulk then
    redis.call('ZADD', span, 'LT', expiry, 'first')
    redis.call('ZADD', span, 'GT', expiry, 'last')
  end
  local dropped = redis.call('ZRANGEBYSCORE', ledger, '-inf', now)
  for _, expired in ipairs(dropped) do strike(expired) end
  while tonumber(redis.call('GET', bytes)) > budget do
    local oldest = redis.call('ZRANGE', order, 0, 0)[1]
    if not oldest then break end
    strike(oldest)
    dropped[#dropped + 1] = oldest
  end
  keepKeys()
  return dropped`);

/** Takes a time, then a job's lines. */
export const setExpiry = ledgerScript(`
  for index = 2, #ARGV do redis.call('ZADD', ledger, 'XX', ARGV[1], ARGV[index]) end
  redis.call('ZADD', span, ARGV[1], 'first', ARGV[1], 'last')
  keepKeys()`);

/** Takes a job's lines. */
export const strikeOut = ledgerScript(`
  for _, line in ipairs(ARGV) do strike(line) end
  redis.call('UNLINK', span)`);
