import { randomBytes } from 'node:crypto';
import { type BulkName, type Capture, LIMITS } from '@sheaf/contract';
import type { Redis } from 'ioredis';
import { RECORD_LIFE_MS } from './job-records.ts';
import { keys } from './keys.ts';
import { script } from './script.ts';
import { checkVersion, FORMAT_VERSION } from './version.ts';

/** The token is all that guards a file, so it is far beyond guessing. */
const TOKEN_BYTES = 24;
/** The least that a file counts for, which keeps a tenant's ledger short. */
const LEAST_BYTES = 16 * 1024;
const EXTENSIONS = { 'image/png': 'png', 'image/jpeg': 'jpg', 'application/pdf': 'pdf' } as const;

// A line of the ledger is "size name job", scored by when the file expires. Gives the lines that no longer fit.
const enter = script(`
  local ledger, bytes, line, life, budget = KEYS[1], KEYS[2], ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3])
  local time = redis.call('TIME')
  local now = time[1] * 1000 + time[2] / 1000
  redis.call('ZADD', ledger, now + life, line)
  local used = redis.call('INCRBY', bytes, string.match(line, '^%d+'))
  local dropped = {}
  while true do
    local oldest = redis.call('ZRANGE', ledger, 0, 0, 'WITHSCORES')
    if not oldest[1] or (used <= budget and tonumber(oldest[2]) > now) then break end
    redis.call('ZREM', ledger, oldest[1])
    used = redis.call('DECRBY', bytes, string.match(oldest[1], '^%d+'))
    dropped[#dropped + 1] = oldest[1]
  end
  for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, life) end
  return dropped`);

const strike = script(`
  if redis.call('ZREM', KEYS[1], ARGV[1]) == 1 then redis.call('DECRBY', KEYS[2], string.match(ARGV[1], '^%d+')) end`);

/** Screenshots and PDFs. An entry is a version byte, then the file. Past a tenant's budget, its oldest go. */
export class Artifacts {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Gives the file's name. */
  async put({ tenant, id }: BulkName, { contentType, bytes }: Capture, budget = LIMITS.artifactBytes): Promise<string> {
    const name = `${randomBytes(TOKEN_BYTES).toString('base64url')}.${EXTENSIONS[contentType]}`;
    const entry = Buffer.concat([Uint8Array.of(FORMAT_VERSION), bytes]);
    const line = `${Math.max(entry.length, LEAST_BYTES)} ${name} ${id}`;
    await this.#redis.set(keys.artifact(name), entry, 'PX', RECORD_LIFE_MS);
    const dropped = await enter(this.#redis, keys.artifactLedger(tenant), line, RECORD_LIFE_MS, budget);
    if (Array.isArray(dropped)) await this.#remove(dropped.map(String));
    return name;
  }

  async get(name: string): Promise<{ contentType: string; bytes: Buffer } | undefined> {
    const contentType = Object.entries(EXTENSIONS).find(([, extension]) => name.endsWith(`.${extension}`))?.[0];
    const entry = contentType && (await this.#redis.getBuffer(keys.artifact(name)));
    if (!entry) return undefined;
    checkVersion(entry[0]);
    return { contentType, bytes: entry.subarray(1) };
  }

  async erase({ tenant, id }: BulkName): Promise<void> {
    const ledger = keys.artifactLedger(tenant);
    const lines = (await this.#redis.zrange(ledger[0], '0', '-1')).filter((line) => line.endsWith(` ${id}`));
    await this.#remove(lines);
    await Promise.all(lines.map((line) => strike(this.#redis, ledger, line)));
  }

  async #remove(lines: string[]): Promise<void> {
    await Promise.all(lines.map((line) => this.#redis.unlink(keys.artifact(line.split(' ')[1] ?? ''))));
  }
}
