import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type SessionCommand, SheafError } from '@sheaf/contract';
import { isUnheard, publish } from '../channels.ts';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { FORMAT_VERSION } from '../version.ts';
import { announced } from '../worker-roster.ts';
import { type Call, type Reply, resultOf } from './messages.ts';

/** A reply wakes its caller. A death sends no event, so it is looked for this often. */
const LIFE_CHECK_MS = 500;
/** The worker reports a timeout itself, and has this long to do so. */
const REPLY_GRACE_MS = 5000;

const unanswered = (cause: string) =>
  new SheafError('SERVICE_UNAVAILABLE', `${cause}, so the step may or may not have run. Take a snapshot to see.`);

/** Carries commands from an API process to the workers that hold sessions. */
export class SessionCalls {
  readonly #address = randomUUID();
  readonly #waiters = new Map<string, (reply: Reply) => void>();
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async listen(subscriber: Redis): Promise<void> {
    subscriber.on('message', (_channel, message) => {
      const reply: Reply = JSON.parse(message);
      this.#waiters.get(reply.id)?.(reply);
    });
    await subscriber.subscribe(keys.sessionChannel(this.#address));
  }

  hosts(): Promise<string[]> {
    return announced(this.#redis, keys.sessionHosts);
  }

  /** A dead process loses its subscription at once. A frozen or cut-off one keeps it, but falls silent. */
  async isAlive(host: string): Promise<boolean> {
    const [isGone, hosts] = await Promise.all([isUnheard(this.#redis, keys.sessionChannel(host)), this.hosts()]);
    return !isGone && hosts.includes(host);
  }

  /** The JSON of the result, or nothing if the host is gone. */
  async send(host: string, command: SessionCommand, leaving: AbortSignal): Promise<Buffer | undefined> {
    const call: Call = { version: FORMAT_VERSION, id: randomUUID(), replyTo: this.#address, command };
    const replied = new Promise<Reply>((resolve) => this.#waiters.set(call.id, resolve));
    const deadline = Date.now() + command.timeout + REPLY_GRACE_MS;
    try {
      if (!(await publish(this.#redis, keys.sessionChannel(host), JSON.stringify(call)))) return undefined;
      for (;;) {
        const reply = await Promise.race([replied, sleep(LIFE_CHECK_MS, undefined, { ref: false })]);
        if (reply) return await resultOf(this.#redis, reply);
        if (!(await this.isAlive(host))) return undefined;
        if (leaving.aborted) throw unanswered('Sheaf is stopping');
        if (Date.now() > deadline) throw unanswered("The session's worker did not answer in time");
      }
    } finally {
      this.#waiters.delete(call.id);
    }
  }
}
