import type { BulkName, EnrichedRow, StepFindings } from '@sheaf/contract';
import { bulkScript } from '../bulk/lua.ts';
import type { Redis } from '../connection.ts';
import { pack } from './cells.ts';

// One slow row may hold back all the others, and no script should hold Redis for long.
const SHOWN_AT_ONCE = 1000;

// A row is shown once all before it are. Its tally names the counts that it adds to, so a retry can take them back.
const publish = bulkScript(`
  if status() ~= 'scraping' then return 0 end
  local function tally(index, by)
    for name in string.gmatch(redis.call('HGET', cells, 'tally ' .. index) or '', '%S+') do bump(name, by) end
  end
  local function show(index)
    tally(index, 1)
    bump('bytes', redis.call('HSTRLEN', results, index))
    tell('page ' .. index)
  end

  local index, row, counts = unpack(ARGV)
  if index and redis.call('HGET', results, index) ~= row then
    local isShown = tonumber(index) < count('completed')
    if isShown then
      tally(index, -1)
      bump('bytes', 0 - redis.call('HSTRLEN', results, index))
    end
    redis.call('HSET', results, index, row)
    redis.call('HSET', cells, 'tally ' .. index, counts)
    redis.call('PEXPIREAT', results, count('expiresAt'))
    if isShown then show(index) end
  end

  for _ = 1, ${SHOWN_AT_ONCE} do
    if redis.call('HEXISTS', results, count('completed')) == 0 then return 0 end
    show(bump('completed', 1) - 1)
  end
  return 1`);

const note = bulkScript(`if status() then redis.call('HSET', meta, ARGV[1], ARGV[2]) end`);

/** What an enrich job shows its caller. */
export class EnrichResults {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Saves a finished row, or replaces it. A row that has not changed makes no event. */
  async publish(job: BulkName, row: EnrichedRow, failedSteps: number[]): Promise<void> {
    const counts = failedSteps.map((step) => `failed:${step}`);
    if (failedSteps.length) counts.push('failedRows');
    else if (!row.kept) counts.push('droppedRows');
    if (await publish(this.#redis, job, row.index, await pack(row), counts.join(' '))) await this.flush(job);
  }

  /** Shows every row that waits for none before it. */
  async flush(job: BulkName): Promise<void> {
    while (await publish(this.#redis, job));
  }

  async setTotal(job: BulkName, rows: number): Promise<void> {
    await note(this.#redis, job, 'total', rows);
  }

  async setFindings(job: BulkName, step: number, findings: StepFindings): Promise<void> {
    await note(this.#redis, job, `findings:${step}`, JSON.stringify(findings));
  }
}
