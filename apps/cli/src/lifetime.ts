import { setFlagsFromString } from 'node:v8';
import { type Settings, systemCodeOf } from '@sheaf/contract';
import { type Logger, pino, stdSerializers } from 'pino';

// A write for each line would add to every answer's time.
const LOG_BATCHES = { minLength: 4096, periodicFlush: 100 };

/** An error's other properties stay out of the log: one from Redis carries its command, with a caller's headers. */
function describeError(error: unknown) {
  if (!(error instanceof Error)) return { message: String(error) };
  const { type, message, stack } = stdSerializers.err(error);
  return { type, message, stack, code: systemCodeOf(error) };
}

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface Lifetime {
  log: Logger;
  /** Registers a step of the shutdown. Steps run last to first, also when the start fails halfway. */
  onStop(step: () => Promise<unknown>): void;
  end(): Promise<void>;
}

export function beginLifetime(settings: Settings): Lifetime {
  // Pages pass through as buffers, which V8 counts against a small heap: by default it would collect in full several times a second.
  setFlagsFromString('--heap-growing-percent=200');
  const log = pino(
    { level: settings.logLevel, serializers: { err: describeError } },
    pino.destination({ fd: 2, sync: true, ...LOG_BATCHES }),
  );
  const steps: (() => Promise<unknown>)[] = [async () => log.flush()];
  // One job's stray rejection must not end all the others.
  process.on('unhandledRejection', (error) => log.error({ err: error }, 'unhandled rejection'));
  return {
    log,
    onStop: (step) => steps.unshift(step),
    async end() {
      for (const step of steps) await step().catch((error) => log.error({ err: error }, 'a shutdown step failed'));
    },
  };
}

/** Runs a service from `start` until it is told to stop. */
export async function runService(settings: Settings, start: (lifetime: Lifetime) => Promise<void>): Promise<void> {
  const lifetime = beginLifetime(settings);
  // The handlers stay: under npm, one Ctrl-C arrives twice, and the second must not cut the shutdown short.
  const toldToStop = new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, resolve);
  });
  try {
    await start(lifetime);
    lifetime.log.info({ signal: await toldToStop }, 'stopping');
  } finally {
    await lifetime.end();
  }
}
