/** Runs `work` with a signal that aborts with `signal`, after `ms`, or once the work has ended. */
export async function withTimeLimit<Result>(
  { ms, signal, reason }: { ms: number; signal: AbortSignal; reason?: () => Error },
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const limit = new AbortController();
  const timer = setTimeout(() => limit.abort(reason?.()), ms);
  try {
    return await work(AbortSignal.any([signal, limit.signal]));
  } finally {
    clearTimeout(timer);
    limit.abort();
  }
}
