import type { BulkName, Example, Lesson } from '@sheaf/contract';
import { partKey } from './bulk/lua.ts';
import { compress, decompress } from './compression.ts';
import type { Redis } from './connection.ts';
import { RECORD_LIFE_MS } from './job-records.ts';
import { keys } from './keys.ts';
import { READ_CLOCK, script } from './script.ts';
import { checkVersion, FORMAT_VERSION } from './version.ts';

/** Where lessons are kept: with a job, or with a saved extractor. Options that ask different things have different topics. */
export interface Course {
  tenant: string;
  owner: { job: string } | { extractor: string };
  topic: string;
}

/** A dead worker holds up its template for this long. */
export const TURN_LIFE_MS = 6000;

const keyOf = ({ tenant, owner }: Omit<Course, 'topic'>) =>
  'job' in owner ? keys.bulk(tenant, owner.job, 'lessons') : keys.extractorLessons(tenant, owner.extractor);

const addTemplate = script(`
  local known = redis.call('HGET', KEYS[1], ARGV[1]) or ''
  if select(2, known:gsub('\\n', '')) ~= tonumber(ARGV[2]) then return 1 end
  if (tonumber(redis.call('HGET', KEYS[1], 'templates')) or 0) >= tonumber(ARGV[4]) then return 0 end
  redis.call('HINCRBY', KEYS[1], 'templates', 1)
  redis.call('HSET', KEYS[1], ARGV[1], known .. ARGV[3] .. '\\n')
  redis.call('PEXPIRE', KEYS[1], ${RECORD_LIFE_MS})
  return 1`);

// The next three write nothing once the lessons have been erased.
const takeTurn = script(`
  if redis.call('EXISTS', KEYS[1]) == 0 then return 1 end
  ${READ_CLOCK}
  local holder, ends = string.match(redis.call('HGET', KEYS[1], ARGV[1]) or 'none 0', '^(%S+) (%d+)')
  if holder ~= ARGV[2] and tonumber(ends) > now then return 0 end
  redis.call('HSET', KEYS[1], ARGV[1], string.format('%s %.0f', ARGV[2], now + ARGV[3]))
  return 1`);

const write = script(`
  if string.match(redis.call('HGET', KEYS[1], ARGV[1]) or '', '^%S+') ~= ARGV[2] then return 0 end
  redis.call('HSET', KEYS[1], unpack(ARGV, 3))
  redis.call('PEXPIRE', KEYS[1], ${RECORD_LIFE_MS})
  return 1`);

const countUse = script(`
  if redis.call('EXISTS', KEYS[1]) == 0 then return 1 end
  return redis.call('HINCRBY', KEYS[1], ARGV[1], 1)`);

const pack = (value: unknown) => JSON.stringify({ version: FORMAT_VERSION, value });

function unpack<Value>(json: string): Value {
  const stored: { version: unknown; value: Value } = JSON.parse(json);
  checkVersion(stored.version);
  return stored.value;
}

/** What has been learned of each template, by its number, shared by all workers. */
export class Lessons {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async templates(course: Course): Promise<number[][]> {
    const lines = (await this.#redis.hget(keyOf(course), course.topic)) ?? '';
    return lines
      .split('\n')
      .slice(0, -1)
      .map(unpack<number[]>);
  }

  /** Adds a template unless someone has added one since `known` were read. False if there is no room. */
  async addTemplate(course: Course, template: number[], known: number, most: number): Promise<boolean> {
    return (await addTemplate(this.#redis, [keyOf(course)], course.topic, known, pack(template), most)) === 1;
  }

  async lesson(course: Course, number: number): Promise<Lesson | undefined> {
    const json = await this.#redis.hget(keyOf(course), `${course.topic} ${number} lesson`);
    return json ? unpack(json) : undefined;
  }

  async examples(course: Course, number: number): Promise<Example[]> {
    const packed = await this.#redis.hgetBuffer(keyOf(course), `${course.topic} ${number} examples`);
    return packed ? unpack((await decompress(packed)).toString()) : [];
  }

  /** Takes or renews the one turn at studying a template. A life of 0 gives it back. */
  async takeTurn(course: Course, number: number, holder: string, lifeMs = TURN_LIFE_MS): Promise<boolean> {
    return (await takeTurn(this.#redis, [keyOf(course)], `${course.topic} ${number} turn`, holder, lifeMs)) === 1;
  }

  /** False, with nothing written, if the turn has passed to another. */
  async write(course: Course, number: number, holder: string, lesson: Lesson, examples?: Example[]): Promise<boolean> {
    const name = `${course.topic} ${number}`;
    const more = examples ? [`${name} examples`, await compress(Buffer.from(pack(examples)))] : [];
    const values = [`${name} turn`, holder, `${name} lesson`, pack(lesson), ...more];
    return (await write(this.#redis, [keyOf(course)], ...values)) === 1;
  }

  /** Counts a page that a lesson answered, and gives the count. */
  async countUse(course: Course, number: number): Promise<number> {
    return Number(await countUse(this.#redis, [keyOf(course)], `${course.topic} ${number} uses`));
  }

  async callsSaved(job: BulkName): Promise<number> {
    return Number(await this.#redis.hget(partKey(job, 'meta'), 'modelCallsSaved'));
  }

  async erase(course: Omit<Course, 'topic'>): Promise<void> {
    await this.#redis.unlink(keyOf(course));
  }
}
