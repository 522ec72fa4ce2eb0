import { once } from 'node:events';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Failure, usageError } from '../exit.ts';
import { STOP_SIGNALS } from '../lifetime.ts';
import type { Connection } from './connection.ts';

export interface Endpoint {
  baseUrl: string;
  apiKey?: string;
  /** It stops when the call ends. */
  isTemporary?: boolean;
}

export interface Api extends Endpoint {
  /** Aborts on Ctrl-C. The API stays up a little longer, so that a job can be cancelled. */
  signal: AbortSignal;
}

export interface OpenApi extends Endpoint {
  close(): Promise<void>;
}

// Enough to close a browser and cancel a job. A server that takes longer than this is not going to answer.
const WIND_UP_MS = 5000;
// Shells report a command that a signal ended as this plus the signal's number.
const SIGNAL_EXIT_BASE = 128;

/** The handlers stay: under npm, one Ctrl-C arrives twice, and the second must not cut the shutdown short. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of STOP_SIGNALS) {
    process.on(name, () => controller.abort(new Failure(SIGNAL_EXIT_BASE + constants.signals[name], '')));
  }
  return controller.signal;
}

async function open(connection: Connection, hasWork: boolean): Promise<OpenApi & { signal: AbortSignal }> {
  const { api, key, settingFlags } = connection;
  if (!api) {
    const start = await (await import('./embedded.ts')).prepareEmbedded(connection, hasWork);
    const signal = interruption();
    return { ...(await start()), signal };
  }
  const [flag] = settingFlags[0]?.split('=') ?? [];
  if (flag) throw usageError(`${flag} cannot change the server at ${api}; give it to that server's "sheaf serve".`);
  return { baseUrl: api, apiKey: key, close: async () => {}, signal: interruption() };
}

/**
 * Gives `use` the server that the user named, or else one that runs until `use` is done.
 * Without `hasWork`, that one has no worker, so it only reads and steers jobs.
 */
export async function withApi<Result>(
  connection: Connection,
  use: (api: Api) => Promise<Result>,
  { hasWork = true } = {},
): Promise<Result> {
  const { close, ...api } = await open(connection, hasWork);
  const { signal } = api;
  try {
    signal.throwIfAborted();
    const givenUp = once(signal, 'abort').then(async () => {
      await sleep(WIND_UP_MS, undefined, { ref: false });
      throw signal.reason;
    });
    return await Promise.race([use(api), givenUp]);
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    await close();
  }
}
