import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { openTurnQueue } from '../turn-queue.ts';
import { FORMAT_VERSION } from '../version.ts';
import type { Receiver } from './lua.ts';

/**
 * A BullMQ job that takes one receiver's deliveries to it, one at a time. A receiver has only a few couriers, so one
 * that hangs cannot hold up the others, and BullMQ hands a dead worker's couriers, with what they held, to another.
 */
export interface Courier extends Receiver {
  name: string;
}

export class CourierQueue {
  readonly #queue: Queue<Courier & { version: number }>;

  constructor(redis: Redis) {
    this.#queue = openTurnQueue(redis, keys.webhookQueue);
  }

  /** One that finds nothing to do leaves at once. */
  async send({ tenant, receiver }: Receiver): Promise<void> {
    const name = randomUUID();
    await this.#queue.add('courier', { version: FORMAT_VERSION, tenant, receiver, name }, { jobId: name });
  }

  close(): Promise<void> {
    return this.#queue.close();
  }
}
