import { createHash } from 'node:crypto';
import {
  BUILT_IN_EXTRACTORS,
  type Extractor,
  type ExtractorDefinition,
  type ExtractorHealth,
  isRecord,
  LIMITS,
  nearestName,
  type Problem,
  pickByUrl,
  SheafError,
} from '@sheaf/contract';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';
import { checkVersion, FORMAT_VERSION } from './version.ts';

// An entry is "<version> <digest of the definition> <JSON>", so that Redis can number it without parsing the JSON.
const save = script(`
  local latest, patterns, versions, name = KEYS[1], KEYS[2], KEYS[3], ARGV[1]
  local current = redis.call('HGET', latest, name)
  if not current and redis.call('HLEN', latest) >= tonumber(ARGV[5]) then return false end
  local version, digest = string.match(current or '0 none ', '^(%d+) (%S+) ')
  if digest == ARGV[2] then return current end
  local entry = (version + 1) .. ' ' .. ARGV[2] .. ' ' .. ARGV[3]
  redis.call('HSET', latest, name, entry)
  redis.call('HSET', versions, version + 1, entry)
  redis.call('HDEL', versions, version + 1 - ARGV[6])
  if ARGV[4] == '[]' then redis.call('HDEL', patterns, name) else redis.call('HSET', patterns, name, ARGV[4]) end
  return entry`);

const remove = script(`
  redis.call('HDEL', KEYS[2], ARGV[1])
  redis.call('UNLINK', KEYS[3], KEYS[4], KEYS[5])
  return redis.call('HDEL', KEYS[1], ARGV[1])`);

// Adds to counts, given as pairs after the name and the drift. An extractor that is not saved has none.
const addHealth = script(`
  if redis.call('HEXISTS', KEYS[1], ARGV[1]) == 0 then return 0 end
  if ARGV[2] ~= '' then redis.call('HSET', KEYS[2], 'lastDrift', ARGV[2]) end
  local count
  for index = 3, #ARGV, 2 do count = redis.call('HINCRBY', KEYS[2], ARGV[index], ARGV[index + 1]) end
  return count`);

const setFaulted = script(`
  if redis.call('EXISTS', KEYS[1]) == 1 then redis.call('HSET', KEYS[1], 'faultedVersion', ARGV[1]) end`);

function readEntry(name: string, entry: string): Extractor {
  const stored: unknown = JSON.parse(entry.slice(entry.indexOf('{')));
  if (!isRecord(stored) || !isRecord(stored.definition)) throw new Error(`The extractor ${name} is damaged.`);
  checkVersion(stored.format);
  return {
    name,
    version: Number.parseInt(entry, 10),
    builtIn: false,
    updatedAt: String(stored.updatedAt),
    ...stored.definition,
  };
}

/** A tenant's saved extractors, which never expire, over the built-in ones. */
export class Extractors {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Saves a new version, unless nothing has changed. */
  async save(tenant: string, name: string, definition: ExtractorDefinition): Promise<Extractor> {
    const digest = createHash('sha256').update(JSON.stringify(definition)).digest('base64url');
    const json = JSON.stringify({ format: FORMAT_VERSION, updatedAt: new Date().toISOString(), definition });
    const values = [
      name,
      digest,
      json,
      JSON.stringify(definition.urlPatterns ?? []),
      LIMITS.extractors,
      LIMITS.extractorVersions,
    ];
    const entry = await save(
      this.#redis,
      [...keys.extractors(tenant), keys.extractorVersions(tenant, name)],
      ...values,
    );
    if (typeof entry === 'string') return readEntry(name, entry);
    throw new SheafError('BAD_REQUEST', `You have ${LIMITS.extractors} extractors, which is the limit. Delete one.`);
  }

  async find(tenant: string, name: string, version?: number): Promise<Extractor | undefined> {
    const entry = await (version === undefined
      ? this.#redis.hget(keys.extractors(tenant)[0], name)
      : this.#redis.hget(keys.extractorVersions(tenant, name), String(version)));
    if (entry) return readEntry(name, entry);
    return BUILT_IN_EXTRACTORS.find(
      (builtIn) => builtIn.name === name && builtIn.version === (version ?? builtIn.version),
    );
  }

  async get(tenant: string, name: string, version?: number): Promise<Extractor> {
    const found = await this.find(tenant, name, version);
    if (found) return found;
    const names = [
      ...(await this.#redis.hkeys(keys.extractors(tenant)[0])),
      ...BUILT_IN_EXTRACTORS.map((builtIn) => builtIn.name),
    ];
    const message = names.includes(name)
      ? `The extractor "${name}" has no version ${version}. The last ${LIMITS.extractorVersions} are kept.`
      : `There is no extractor ${JSON.stringify(name.slice(0, 100))}. The nearest is "${nearestName(name, names)}".`;
    throw new SheafError('EXTRACTOR_NOT_FOUND', message);
  }

  async forUrl(tenant: string, url: string): Promise<Extractor | undefined> {
    const stored = Object.entries(await this.#redis.hgetall(keys.extractors(tenant)[1]));
    const name = pickByUrl(new Map(stored.map(([owner, json]) => [owner, [JSON.parse(json)].flat().map(String)])), url);
    return name === undefined ? undefined : this.find(tenant, name);
  }

  async list(tenant: string): Promise<Extractor[]> {
    const saved = Object.entries(await this.#redis.hgetall(keys.extractors(tenant)[0])).map(([name, entry]) =>
      readEntry(name, entry),
    );
    const byName = new Map([...BUILT_IN_EXTRACTORS, ...saved].map((extractor) => [extractor.name, extractor]));
    return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  async #addHealth(tenant: string, name: string, lastDrift: string, counts: Record<string, number>): Promise<number> {
    const names = [keys.extractors(tenant)[0], keys.extractorHealth(tenant, name)];
    return Number(await addHealth(this.#redis, names, name, lastDrift, ...Object.entries(counts).flat()));
  }

  /** Counts a page that learned selectors were tried on, and gives the count. */
  countPage(tenant: string, name: string): Promise<number> {
    return this.#addHealth(tenant, name, '', { pages: 1 });
  }

  async noteHealth(
    tenant: string,
    name: string,
    { drift, isSpotCheck = false, isRelearned }: { drift: Problem[]; isSpotCheck?: boolean; isRelearned: boolean },
  ): Promise<void> {
    const last = { lastDriftAt: new Date().toISOString(), lastDriftPaths: drift.map(({ path }) => path) };
    await this.#addHealth(tenant, name, drift.length ? JSON.stringify(last) : '', {
      driftedPages: Math.sign(drift.length),
      spotChecks: Number(isSpotCheck),
      relearned: Number(isRelearned),
    });
  }

  /** Notes that a model has disagreed with this version's learned selectors. */
  async fault(tenant: string, name: string, version: number): Promise<void> {
    await setFaulted(this.#redis, [keys.extractorHealth(tenant, name)], version);
  }

  async faultedVersion(tenant: string, name: string): Promise<number> {
    return Number(await this.#redis.hget(keys.extractorHealth(tenant, name), 'faultedVersion'));
  }

  /** The extractor with its health figures, if it has learned selectors. */
  async withHealth(tenant: string, extractor: Extractor): Promise<Extractor> {
    if (!extractor.learned) return extractor;
    const stored = await this.#redis.hgetall(keys.extractorHealth(tenant, extractor.name));
    const health: ExtractorHealth = {
      pages: Number(stored.pages ?? 0),
      driftedPages: Number(stored.driftedPages ?? 0),
      spotChecks: Number(stored.spotChecks ?? 0),
      relearned: Number(stored.relearned ?? 0),
      ...JSON.parse(stored.lastDrift ?? '{}'),
    };
    return { ...extractor, health };
  }

  /** Removes every version. False if the tenant had saved none. */
  async remove(tenant: string, name: string): Promise<boolean> {
    const own = [keys.extractorVersions, keys.extractorHealth, keys.extractorLessons].map((key) => key(tenant, name));
    return (await remove(this.#redis, [...keys.extractors(tenant), ...own], name)) === 1;
  }
}
