import { setTimeout as sleep } from 'node:timers/promises';
import { isRecord, type LoadedPage } from '@sheaf/contract';
import { getEntry, putWithinBudget } from './budgeted-hash.ts';
import { compress, decompress } from './compression.ts';
import type { Redis } from './connection.ts';
import { keys } from './keys.ts';
import { FORMAT_VERSION } from './version.ts';

const RESULT_HEAD_START_MS = 2;
const HEAD_LENGTH_BYTES = 4;

type Head = Omit<LoadedPage, 'body'>;

const isCurrentHead = (value: unknown): value is { page: Head } =>
  isRecord(value) && value.version === FORMAT_VERSION && isRecord(value.page);

async function pack({ body, ...page }: LoadedPage): Promise<Buffer> {
  const head = Buffer.from(JSON.stringify({ version: FORMAT_VERSION, page }));
  const headLength = Buffer.alloc(HEAD_LENGTH_BYTES);
  headLength.writeUInt32BE(head.length);
  return Buffer.concat([headLength, head, await compress(body)]);
}

async function unpack(entry: Buffer | null): Promise<LoadedPage | undefined> {
  if (!entry) return undefined;
  const bodyStart = HEAD_LENGTH_BYTES + entry.readUInt32BE();
  const head: unknown = JSON.parse(entry.toString('utf8', HEAD_LENGTH_BYTES, bodyStart));
  return isCurrentHead(head) ? { ...head.page, body: await decompress(entry.subarray(bodyStart)) } : undefined;
}

/** Loaded pages, for each tenant within a byte budget. The longest stored go first. */
export class PageCache {
  readonly #redis: Redis;
  readonly #beingWritten = new Map<string, LoadedPage>();

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** The page can be read from this process at once, so the caller need not wait for Redis. */
  async put(tenant: string, key: string, page: LoadedPage, budgetBytes: number): Promise<void> {
    const name = `${tenant} ${key}`;
    this.#beingWritten.set(name, page);
    try {
      // The job's result goes first, since a caller may be waiting for it.
      await sleep(RESULT_HEAD_START_MS);
      await putWithinBudget(this.#redis, keys.cache(tenant), key, await pack(page), budgetBytes);
    } finally {
      if (this.#beingWritten.get(name) === page) this.#beingWritten.delete(name);
    }
  }

  async get(tenant: string, key: string, maxAgeMs: number): Promise<LoadedPage | undefined> {
    const page =
      this.#beingWritten.get(`${tenant} ${key}`) ??
      (await unpack(await getEntry(this.#redis, keys.cache(tenant), key)));
    return page && Date.now() - Date.parse(page.fetchedAt) < maxAgeMs ? page : undefined;
  }
}
