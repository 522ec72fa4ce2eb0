import { randomBytes } from 'node:crypto';
import { type BulkName, type Capture, LIMITS } from '@sheaf/contract';
import { enter, ledgerKey, setExpiry, spanKey, strikeOut } from './artifact-ledger.ts';
import { UNFINISHED_LIFE_MS } from './bulk/lua.ts';
import { BulkReader } from './bulk/reader.ts';
import type { Redis } from './connection.ts';
import { RECORD_LIFE_MS } from './job-records.ts';
import { keys } from './keys.ts';
import { checkVersion, FORMAT_VERSION } from './version.ts';

/** The token is all that guards a file, so it is far beyond guessing. */
const TOKEN_BYTES = 24;
/** The least that a file counts for, which keeps a tenant's ledger short. */
const LEAST_BYTES = 16 * 1024;
const EXTENSIONS = { 'image/png': 'png', 'image/jpeg': 'jpg', 'application/pdf': 'pdf' } as const;
/** A running job's expiry moves with every page. Its files are this far ahead, so theirs moves once a day. */
const LEAD_MS = RECORD_LIFE_MS;

type Owner = BulkName & { isBulk?: boolean };

const fileKey = (line: string) => keys.artifact(line.split(' ')[1] ?? '');

/** Screenshots and PDFs. An entry is a version byte, then the file. Past a tenant's budget, its oldest go. */
export class Artifacts {
  readonly #redis: Redis;
  readonly #bulk: BulkReader;

  constructor(redis: Redis) {
    this.#redis = redis;
    this.#bulk = new BulkReader(redis);
  }

  /** Gives the file's name. */
  async put(job: Owner, { contentType, bytes }: Capture, budget = LIMITS.artifactBytes): Promise<string> {
    const name = `${randomBytes(TOKEN_BYTES).toString('base64url')}.${EXTENSIONS[contentType]}`;
    const entry = Buffer.concat([Uint8Array.of(FORMAT_VERSION), bytes]);
    const line = `${Math.max(entry.length, LEAST_BYTES)} ${name} ${job.id}`;
    const life = job.isBulk ? UNFINISHED_LIFE_MS + LEAD_MS : RECORD_LIFE_MS;
    await this.#redis.set(keys.artifact(name), entry, 'PX', life);
    const dropped = await enter(this.#redis, job, line, life, budget, job.isBulk ? 1 : 0);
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

  /** Makes a bulk job's files last as long as the job now does. It costs one read if the job has none. */
  async follow(job: BulkName): Promise<void> {
    const [first, last] = await this.#redis.zmscore(spanKey(job), 'first', 'last');
    if (!first) return;
    const state = await this.#bulk.state(job);
    // A page that was in hand when its job was erased has left these.
    if (!state) return void (await this.erase(job));
    const isRunning = state.status === 'scraping';
    if (Number(first) >= state.expiresAt && (isRunning || Number(last) <= state.expiresAt)) return;
    const expiry = state.expiresAt + (isRunning ? LEAD_MS : 0);
    const lines = await this.#linesOf(job);
    await Promise.all(lines.map((line) => this.#redis.pexpireat(fileKey(line), expiry)));
    await setExpiry(this.#redis, job, expiry, ...lines);
  }

  /** False if the job had no files. */
  async erase(job: BulkName): Promise<boolean> {
    const lines = await this.#linesOf(job);
    await this.#remove(lines);
    await strikeOut(this.#redis, job, ...lines);
    return lines.length > 0;
  }

  async #linesOf(job: BulkName): Promise<string[]> {
    return (await this.#redis.zrange(ledgerKey(job), '0', '-1')).filter((line) => line.split(' ')[2] === job.id);
  }

  async #remove(lines: string[]): Promise<void> {
    await Promise.all(lines.map((line) => this.#redis.unlink(fileKey(line))));
  }
}
