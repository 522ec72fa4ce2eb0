import { LIMITS, nestsDeeperThan, SheafError } from '@sheaf/contract';
import { collectGarbageSoon, withDeadline } from './resources.ts';
import { openSandbox, tooDeep } from './sandbox.ts';
import { Streams } from './streams.ts';

export type JqLimits = Record<'jqMs' | 'jqMemoryBytes' | 'jqOutputBytes', number>;

/** Below this, memory can wait for the next ordinary collection. */
const LARGE_MEMORY_BYTES = 64 * 2 ** 20;
/** Beyond any document's tree, and short of what overflows `JSON.stringify`. */
const MAX_OUTPUT_DEPTH = 1000;

async function execute(query: string, input: string, limits: JqLimits): Promise<string> {
  // jq would take it for the end of the query.
  if (query.includes('\0')) throw new SheafError('INVALID_QUERY', 'The jq query has a NUL character. Write \\u0000.');
  const streams = new Streams(input, limits.jqOutputBytes);
  const { main, memory } = await openSandbox(streams, limits.jqMemoryBytes);
  try {
    const status = withDeadline(limits.jqMs, () => main(['--compact-output', '--monochrome-output', '--', query]));
    if (status !== 0) throw new SheafError('INVALID_QUERY', streams.message || `jq halted with status ${status}.`);
    return streams.output;
  } catch (error) {
    // Until it is read, an error's stack holds on to the instance and all its memory.
    if (error instanceof Error) error.stack = String(error.stack);
    throw error;
  } finally {
    if (memory.buffer.byteLength > LARGE_MEMORY_BYTES) collectGarbageSoon();
  }
}

function parseOutputs(lines: string): unknown[] {
  try {
    const outputs: unknown[] = JSON.parse(`[${lines.trimEnd().replaceAll('\n', ',')}]`);
    if (!nestsDeeperThan(outputs, MAX_OUTPUT_DEPTH)) return outputs;
  } catch {
    // Past its own depth limit, jq prints a note in place of JSON.
  }
  throw tooDeep();
}

/** The query's outputs. It blocks the thread while it runs, so call it in a worker thread. */
export async function runJq(query: string, input: unknown, limits: Partial<JqLimits> = {}): Promise<unknown[]> {
  return parseOutputs(await execute(query, JSON.stringify(input ?? null), { ...LIMITS, ...limits }));
}

/** Throws if the query does not compile. With no input, jq runs none of it. */
export async function checkJq(query: string, limits: Partial<JqLimits> = {}): Promise<void> {
  await execute(query, '', { ...LIMITS, ...limits });
}
