import type { BulkName, ModelUsage } from '@sheaf/contract';
import { bulkScript } from '../bulk/lua.ts';
import type { Redis } from '../connection.ts';

// Calls are counted as they begin, so that budget is exact. Tokens and cost are known only when a call has ended.
const reserve = bulkScript(`
  if status() ~= 'scraping' then return 'ended' end
  local budget = cjson.decode(redis.call('HGET', meta, 'budget'))
  local spent = { calls = count('callsBegun'), tokens = count('inputTokens') + count('outputTokens'), cost = count('cost') }
  for _, name in ipairs({ 'calls', 'tokens', 'cost' }) do
    if budget[name] and spent[name] >= budget[name] then
      redis.call('HSET', meta, 'overBudget', name)
      return name
    end
  end
  bump('callsBegun', 1)
  return 'granted'`);

const spend = bulkScript(`
  if not status() then return end
  local usage = cjson.decode(ARGV[2])
  bump('callsBegun', usage.modelCalls - 1)
  for name, amount in pairs(usage) do
    redis.call('HINCRBYFLOAT', meta, name, amount)
    redis.call('HINCRBYFLOAT', meta, name .. ':' .. ARGV[1], amount)
  end`);

const markUnpaid = bulkScript(`if status() then redis.call('HSET', meta, 'overBudget', ARGV[1]) end`);

const ANSWERS = ['granted', 'calls', 'tokens', 'cost'] as const;

/** What an enrich job has spent, over all workers, and whether it may spend more. */
export class Budgets {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Asks leave for one call. A refusal names the part of the budget that is used up, or says that the job is over. */
  async reserve(job: BulkName): Promise<(typeof ANSWERS)[number] | 'ended'> {
    const answer = await reserve(this.#redis, job);
    return ANSWERS.find((known) => known === answer) ?? 'ended';
  }

  /** Has the job end as over budget, for a `part` that is counted elsewhere. */
  async markSpent(job: BulkName, part: string): Promise<void> {
    await markUnpaid(this.#redis, job, part);
  }

  /** Follows every `granted`, with no usage if the call was not made. */
  async spend(job: BulkName, step: number, usage: ModelUsage): Promise<void> {
    await spend(this.#redis, job, step, JSON.stringify(usage));
  }
}
