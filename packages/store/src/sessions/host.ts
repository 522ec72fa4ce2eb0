import { randomUUID } from 'node:crypto';
import { type Failure, type Logger, messageOf, type SessionCommand } from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';
import { announce } from '../worker-roster.ts';
import { type Call, sendReply } from './messages.ts';

/** A client that reconnects sends its last commands again. This many ids reach back well past that. */
const CALLS_REMEMBERED = 10_000;

/** Answers with the JSON of a result, or with a failure. */
export type HandleCommand = (command: SessionCommand, host: string) => Promise<string | Failure>;

/** Takes commands for this worker's sessions, each at most once, until the returned function is called. */
export async function hostSessions(redis: Redis, subscriber: Redis, log: Logger, handle: HandleCommand) {
  const host = randomUUID();
  const seen = new Set<string>();
  const answering = new Set<Promise<unknown>>();

  async function answer(message: string): Promise<void> {
    const call: Call = JSON.parse(message);
    if (seen.has(call.id)) return;
    seen.add(call.id);
    if (seen.size > CALLS_REMEMBERED) seen.delete(seen.values().next().value ?? '');
    await sendReply(redis, call, await handle(call.command, host));
  }

  subscriber.on('message', (_channel, message) => {
    const work = answer(message)
      .catch((error) => log.error({ cause: messageOf(error) }, 'could not answer for a session'))
      .finally(() => answering.delete(work));
    answering.add(work);
  });
  await subscriber.subscribe(keys.sessionChannel(host));
  const withdraw = await announce(redis, keys.sessionHosts, host);
  return async (): Promise<void> => {
    await Promise.all(answering);
    subscriber.disconnect();
    await withdraw();
  };
}
