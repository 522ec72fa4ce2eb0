import { isRecord, LIMITS, nearestName, type QueryDefinition, type SavedQuery, SheafError } from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';
import { checkVersion, FORMAT_VERSION } from './version.ts';

// An entry is "<version> <JSON of the format and time> <JSON of the definition>", and the second has no space.
const save = script(`
  local latest, versions, name = KEYS[1], KEYS[2], ARGV[1]
  local current = redis.call('HGET', latest, name)
  if not current and redis.call('HLEN', latest) >= tonumber(ARGV[4]) then return false end
  local last, definition = string.match(current or '0 {} none', '^(%d+) %S+ (.*)$')
  if definition == ARGV[3] then return current end
  local entry = table.concat({ last + 1, ARGV[2], ARGV[3] }, ' ')
  redis.call('HSET', latest, name, entry)
  redis.call('HSET', versions, last + 1, entry)
  redis.call('HDEL', versions, last + 1 - ARGV[5])
  return entry`);

const remove = script(`
  redis.call('UNLINK', KEYS[2])
  return redis.call('HDEL', KEYS[1], ARGV[1])`);

function readEntry(name: string, entry: string): SavedQuery {
  const [version = '', head = ''] = entry.split(' ', 2);
  const facts: unknown = JSON.parse(head);
  const definition: unknown = JSON.parse(entry.slice(version.length + head.length + 2));
  if (!isRecord(facts) || !isRecord(definition)) throw new Error(`The query ${name} is damaged.`);
  checkVersion(facts.format);
  return {
    name,
    version: Number(version),
    updatedAt: String(facts.updatedAt),
    ...definition,
    sql: String(definition.sql),
  };
}

const keysOf = (tenant: string, name: string) => [keys.queries(tenant), keys.queryVersions(tenant, name)];

/** A tenant's saved SQL queries, which never expire. */
export class SavedQueries {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Saves a new version, unless nothing has changed. */
  async save(tenant: string, name: string, definition: QueryDefinition): Promise<SavedQuery> {
    const head = JSON.stringify({ format: FORMAT_VERSION, updatedAt: new Date().toISOString() });
    const values = [name, head, JSON.stringify(definition), LIMITS.savedQueries, LIMITS.savedQueryVersions];
    const entry = await save(this.#redis, keysOf(tenant, name), ...values);
    if (typeof entry === 'string') return readEntry(name, entry);
    throw new SheafError('BAD_REQUEST', `You have ${LIMITS.savedQueries} queries, which is the limit. Delete one.`);
  }

  async get(tenant: string, name: string, version?: number): Promise<SavedQuery> {
    const entry = await (version === undefined
      ? this.#redis.hget(keys.queries(tenant), name)
      : this.#redis.hget(keys.queryVersions(tenant, name), String(version)));
    if (entry) return readEntry(name, entry);
    throw await this.#notFound(tenant, name, version);
  }

  async #notFound(tenant: string, name: string, version?: number): Promise<SheafError> {
    const names = await this.#redis.hkeys(keys.queries(tenant));
    const cure = names.length ? `The nearest is "${nearestName(name, names)}".` : 'You have saved none.';
    const message = names.includes(name)
      ? `The query "${name}" has no version ${version}. The last ${LIMITS.savedQueryVersions} are kept.`
      : `There is no query "${name}". ${cure}`;
    return new SheafError('QUERY_NOT_FOUND', message);
  }

  async list(tenant: string): Promise<SavedQuery[]> {
    const entries = Object.entries(await this.#redis.hgetall(keys.queries(tenant)));
    return entries.map(([name, entry]) => readEntry(name, entry)).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Removes every version. */
  async remove(tenant: string, name: string): Promise<void> {
    if ((await remove(this.#redis, keysOf(tenant, name), name)) !== 1) throw await this.#notFound(tenant, name);
  }
}
