import { compress, decompress } from './compression.ts';
import type { Redis } from './connection.ts';
import { type JobName, RECORD_LIFE_MS } from './job-records.ts';
import { keys } from './keys.ts';
import { checkVersion, FORMAT_VERSION } from './version.ts';

/** What a caller sent for a job to read, kept until that job ends. An entry is a version byte, then Brotli. */
export class Uploads {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async put({ tenant, id }: JobName, bytes: Uint8Array): Promise<void> {
    const entry = Buffer.concat([Uint8Array.of(FORMAT_VERSION), await compress(bytes)]);
    // A job that is kept over a restart may run as late as its record lasts.
    await this.#redis.set(keys.upload(tenant, id), entry, 'PX', RECORD_LIFE_MS);
  }

  async get({ tenant, id }: JobName): Promise<Buffer> {
    const entry = await this.#redis.getBuffer(keys.upload(tenant, id));
    if (!entry) throw new Error(`The upload of job ${id} is gone.`);
    checkVersion(entry[0]);
    return decompress(entry.subarray(1));
  }

  async remove({ tenant, id }: JobName): Promise<void> {
    await this.#redis.unlink(keys.upload(tenant, id));
  }
}
