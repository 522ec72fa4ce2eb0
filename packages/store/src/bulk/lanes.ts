import { randomUUID } from 'node:crypto';
import type { BulkName } from '@sheaf/contract';
import type { Queue } from 'bullmq';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { script } from '../script.ts';
import { FairTurns } from '../tenants/fair-turns.ts';
import { openTurnQueue } from '../turn-queue.ts';
import { FORMAT_VERSION } from '../version.ts';
import type { Lane } from './frontier.ts';
import { partKey } from './lua.ts';

const whichExist = script(`
  local answers = {}
  for at, key in ipairs(KEYS) do answers[at] = redis.call('EXISTS', key) end
  return answers`);

/**
 * A bulk job is worked on by lanes: BullMQ jobs that each take rows from its frontier for a while, then go to the back
 * of the queue. So tenants and their jobs take turns, and BullMQ hands a dead worker's lanes, with their rows, to another.
 */
export class LaneQueue {
  readonly #redis: Redis;
  readonly #queue: Queue<Lane & { version: number }>;
  readonly #turns: FairTurns;

  constructor(redis: Redis) {
    this.#redis = redis;
    this.#queue = openTurnQueue(redis, keys.bulkQueue);
    this.#turns = new FairTurns(redis, keys.bulkQueue);
  }

  /** A lane that exists already is left as it is, and costs its tenant no turn. */
  async #add({ tenant, id }: BulkName, lanes: string[]): Promise<void> {
    const names = lanes.map((lane) => this.#queue.toKey(`${id}-${lane}`));
    const exists = names.length && (await whichExist(this.#redis, names));
    const missing = Array.isArray(exists) ? lanes.filter((_, at) => !exists[at]) : [];
    if (!missing.length) return;
    const priorities = await this.#turns.deal(tenant, missing.length);
    const jobs = missing.map((lane, at) => ({
      name: 'lane',
      data: { version: FORMAT_VERSION, tenant, id, lane },
      opts: { jobId: `${id}-${lane}`, priority: priorities[at] },
    }));
    await this.#queue.addBulk(jobs);
  }

  /** Has a lane look at the job. Its name is new, since a numbered one might be just about to leave. */
  wake(job: BulkName): Promise<void> {
    return this.#add(job, [randomUUID()]);
  }

  async widen(job: BulkName, lanes: number): Promise<void> {
    const working = await this.#redis.hkeys(partKey(job, 'held'));
    const numbers = Array.from({ length: lanes }, (_, lane) => String(lane)).filter((lane) => !working.includes(lane));
    await this.#add(job, numbers.slice(0, Math.max(0, lanes - working.length)));
  }

  /** Puts back lanes that were lost, as when a process died between making a job and queueing its first. */
  async revive(job: BulkName): Promise<void> {
    await this.#add(job, ['0', ...(await this.#redis.hkeys(partKey(job, 'held')))]);
  }

  close(): Promise<void> {
    return this.#queue.close();
  }
}
