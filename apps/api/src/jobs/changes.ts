import type { ApiContext } from '../context.ts';

// Under the 30 to 60 seconds after which proxies drop a silent connection.
const QUIET_MS = 15_000;

/**
 * Yields at once, then whenever a job may have changed or has been quiet for a while, until `signal` aborts.
 * Changes that come while the reader is busy count as one, so a slow reader piles nothing up.
 */
export async function* changesOf({ store }: ApiContext, id: string, signal: AbortSignal) {
  let hasChanged = true;
  let wake = () => {};
  const notice = () => {
    hasChanged = true;
    wake();
  };
  const release = store.finished.onChange(id, notice);
  signal.addEventListener('abort', notice);
  try {
    while (!signal.aborted) {
      const isQuiet = !hasChanged;
      hasChanged = false;
      yield { isQuiet };
      if (hasChanged) continue;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, QUIET_MS);
        wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
  } finally {
    release();
    signal.removeEventListener('abort', notice);
  }
}
