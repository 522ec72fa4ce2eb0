import { type BulkJob, type BulkName, LIMITS, type Row, type ScrapeOptions, SheafError } from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import type { JobIndex } from '../job-index.ts';
import { keys } from '../keys.ts';
import { FORMAT_VERSION } from '../version.ts';
import type { LaneQueue } from './lanes.ts';
import { bulkScript, luaJson } from './lua.ts';

export interface Pace {
  /** The most documents that the job returns. */
  limit: number;
  maxConcurrency: number;
  perHost: number;
  /** The pause between two pages of a host. */
  delayMs: number;
}

const WITH_OPTIONS = `
  local function addOptions()
    local options, headers, actions = unpack(ARGV, 1, 3)
    local set = bump('optionSets', 1) - 1
    redis.call('HSET', meta, 'options:' .. set, options)
    if headers ~= '{}' then redis.call('HSET', meta, 'headers:' .. set, headers, 'hadHeaders', 1) end
    if actions ~= '' then redis.call('HSET', meta, 'actions:' .. set, actions) end
    return set
  end
`;

const create = bulkScript(`${WITH_OPTIONS}
  if status() then return end
  redis.call('HSET', meta, unpack(ARGV, 5))
  addOptions()
  open()
  admit(cjson.decode(ARGV[4]))
  settle()`);

const append = bulkScript(`${WITH_OPTIONS}
  if not status() or status() == 'cancelled' then return status() or 'missing' end
  if redis.call('SISMEMBER', seen, ARGV[5]) == 1 then return 'ok' end
  local list = cjson.decode(ARGV[4])
  if count('admitted') + #list > count('limit') then return 'full' end
  redis.call('SADD', seen, ARGV[5])
  local set = addOptions()
  for _, row in ipairs(list) do row.options = set end
  if status() ~= 'scraping' then open() end
  admit(list)
  settle()
  return 'ok'`);

const retry = bulkScript(`${WITH_OPTIONS}
  if not status() then return 'missing' end
  local failed = redis.call('LRANGE', errors, 0, -1)
  if #failed == 0 then return 0 end
  if status() ~= 'scraping' and count('hadHeaders') == 1 and ARGV[1] == '' then return 'headers' end
  if count('concluding') == 1 and status() == 'scraping' then return 'concluding' end
  local set = ARGV[1] ~= '' and addOptions()
  local list = {}
  for index, entry in ipairs(failed) do
    local row = cjson.decode(entry).row
    for _, secret in ipairs({ 'headers', 'actions' }) do
      if not set and count('erased:' .. secret .. ':' .. (row.options or 0)) == 1 then return secret end
    end
    row.retries, row.crashes, row.options = nil, nil, set or row.options
    list[index] = row
  end
  for _, row in ipairs(list) do
    if row.key then redis.call('SREM', seen, digest(row.key)) end
  end
  redis.call('UNLINK', errors)
  if status() ~= 'scraping' then open() end
  admit(list)
  settle()
  return #list`);

const cancel = bulkScript(`
  if status() ~= 'scraping' then return status() end
  bump('cancelled', pending())
  close('cancelled')
  return 'cancelled'`);

const erase = bulkScript(`
  local existed = redis.call('UNLINK', unpack(KEYS))
  redis.call('PUBLISH', ARGV[1], id)
  return existed`);

/** The options, then what is kept apart to be erased: the headers, and the actions if they type text. */
function split({ headers, ...options }: ScrapeOptions): string[] {
  const { actions, ...rest } = options;
  const types = actions?.some(({ type }) => type === 'write');
  return [JSON.stringify(types ? rest : options), JSON.stringify(headers), types ? JSON.stringify({ actions }) : ''];
}

export const sendAgain = (option: 'headers' | 'actions') =>
  new SheafError(
    'JOB_CONFLICT',
    `The job's ${option} were erased when it ended. Send them again in scrapeOptions.${option}, or ${option === 'headers' ? '{}' : '[]'} for none.`,
  );

export const jobNotFound = () =>
  new SheafError('JOB_NOT_FOUND', 'No job has this id. A job is kept for 24 hours after it ends.');

/** What a caller can do to a bulk job. */
export class BulkControl {
  readonly #redis: Redis;
  readonly #lanes: LaneQueue;
  readonly #index: JobIndex;

  constructor(redis: Redis, lanes: LaneQueue, index: JobIndex) {
    this.#redis = redis;
    this.#lanes = lanes;
    this.#index = index;
  }

  /** Starting the same id again changes nothing. */
  async start(job: BulkJob, options: ScrapeOptions, rows: Row[], pace: Pace): Promise<void> {
    // A delay is kept between the end of one page and the start of the next, so they go one at a time.
    const fields = {
      version: FORMAT_VERSION,
      job: JSON.stringify(job),
      ...pace,
      perHost: pace.delayMs ? 1 : pace.perHost,
      concludes: Number(job.kind === 'extract'),
    };
    await this.launch(job, () =>
      create(this.#redis, job, ...split(options), luaJson(rows), ...Object.entries(fields).flat()),
    );
  }

  /** Lists a job, has `make` store it, and sets a lane to work. */
  async launch(job: BulkName, make: () => Promise<unknown>): Promise<void> {
    await this.#index.add(job);
    await make();
    await this.#lanes.wake(job);
  }

  /** Adds rows to a batch, and reopens it if it had completed. The same `callId` adds them once. */
  async append(job: BulkName, options: ScrapeOptions, rows: Row[], callId: string): Promise<void> {
    const outcome = await append(this.#redis, job, ...split(options), luaJson(rows), callId);
    if (outcome === 'missing') throw jobNotFound();
    if (outcome === 'cancelled') throw new SheafError('JOB_CONFLICT', 'This batch was cancelled. Start another.');
    if (outcome === 'full')
      throw new SheafError('JOB_CONFLICT', `A batch holds at most ${LIMITS.jobPages} pages. Start another.`);
    await this.resume(job);
  }

  /** Queues the failed rows again, with other options if given. Answers how many there were. */
  async retry(job: BulkName, options?: ScrapeOptions): Promise<number> {
    const outcome = await retry(this.#redis, job, ...(options ? split(options) : ['']));
    if (outcome === 'missing') throw jobNotFound();
    if (outcome === 'concluding')
      throw new SheafError('JOB_CONFLICT', 'This job is putting its result together. Wait for it to end.');
    if (outcome === 'headers' || outcome === 'actions') throw sendAgain(outcome);
    await this.resume(job);
    return Number(outcome);
  }

  /** To be called after a job has been reopened. */
  async resume(job: BulkName): Promise<void> {
    await this.#index.markRunning(job);
    await this.#lanes.wake(job);
  }

  async cancel(job: BulkName): Promise<void> {
    const status = await cancel(this.#redis, job);
    if (!status) throw jobNotFound();
    if (status !== 'cancelled') throw new SheafError('JOB_CONFLICT', `This job has already ${status}.`);
    // A lane sends the last event.
    await this.#lanes.wake(job);
  }

  /** Stops the job and removes all of it. False if there was none. */
  async erase(job: BulkName): Promise<boolean> {
    await this.#index.remove(job);
    return Number(await erase(this.#redis, job, keys.finishedChannel)) > 0;
  }
}
