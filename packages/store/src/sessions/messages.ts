import { type Failure, type SessionCommand, SheafError } from '@sheaf/contract';
import { compress, decompress } from '../compression.ts';
import type { Redis } from '../connection.ts';
import { keys } from '../keys.ts';

// Commands and replies are published, never stored, so what is typed does not reach Redis's memory or its files.

export interface Call {
  version: number;
  id: string;
  /** The API process that waits. */
  replyTo: string;
  command: SessionCommand;
}

export interface Reply {
  id: string;
  failure?: Failure;
  /** With neither this nor a failure, the result is parked. */
  json?: string;
}

/** Redis drops a subscriber that falls 8 MB behind, so a longer result goes through a key. */
const PUBLISHED_CHARACTERS = 1_000_000;
/** The API takes it at once, unless it has died. */
const PARKED_MS = 60_000;

export async function sendReply(redis: Redis, { id, replyTo }: Call, outcome: string | Failure): Promise<void> {
  const reply: Reply = { id };
  if (typeof outcome !== 'string') reply.failure = outcome;
  else if (outcome.length <= PUBLISHED_CHARACTERS) reply.json = outcome;
  else await redis.set(keys.stepResult(id), await compress(Buffer.from(outcome)), 'PX', PARKED_MS);
  await redis.publish(keys.sessionChannel(replyTo), JSON.stringify(reply));
}

/** The JSON of a reply's result. Throws its failure. */
export async function resultOf(redis: Redis, { id, failure, json }: Reply): Promise<Buffer> {
  if (failure) throw SheafError.from(failure);
  if (json !== undefined) return Buffer.from(json);
  const packed = await redis.getdelBuffer(keys.stepResult(id));
  if (!packed) throw new SheafError('SERVICE_UNAVAILABLE', "The step's result was lost in Redis. Send it again.");
  return decompress(packed);
}
