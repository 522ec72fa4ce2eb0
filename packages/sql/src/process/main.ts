import { messageOf, SheafError } from '@sheaf/contract';
import { SqlEngine } from '../engine/engine.ts';
import type { SourceReader } from '../source.ts';
import type { FromProcess, Outcome, Task, ToProcess } from './messages.ts';

// DuckDB does not count all that it allocates, such as one enormous string, so the whole process is watched too.
// It may hold one query, other jobs' tables, an answer and Node itself.
const memoryBytes = Number(process.argv[2]);
const MAX_RESIDENT_BYTES = 2 * memoryBytes + 384 * 2 ** 20;
const WATCH_EVERY_MS = 20;

type Batch = Extract<ToProcess, { type: 'batch' }>;

const engine = new SqlEngine(memoryBytes);
const waiting = new Map<number, (batch: Batch) => void>();
let reads = 0;
let stopping = new AbortController();

// An ordinary exit would wait for DuckDB's threads.
const end = () => process.kill(process.pid, 'SIGKILL');
const send = (message: FromProcess) => process.send?.(message);

function read(part: keyof SourceReader, from: number): Promise<Batch> {
  const { signal } = stopping;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const giveUp = () => reject(signal.reason);
    signal.addEventListener('abort', giveUp);
    waiting.set(++reads, (batch) => {
      signal.removeEventListener('abort', giveUp);
      resolve(batch);
    });
    send({ type: 'read', read: reads, part, from });
  });
}

const reader: SourceReader = {
  documents: async (from) => (await read('documents', from)).documents ?? [],
  failures: async (from) => (await read('failures', from)).failures ?? [],
};

async function perform(task: Task, signal: AbortSignal): Promise<string> {
  if (task.type === 'query') return engine.query({ ...task.facts, ...reader }, task.query, signal);
  if (task.type === 'describe') return engine.describe({ ...task.facts, ...reader }, task.description, signal);
  await engine.check(task.definition, signal);
  return '{}';
}

async function outcomeOf(task: Task): Promise<Outcome> {
  stopping = new AbortController();
  const watch = setInterval(() => process.memoryUsage.rss() > MAX_RESIDENT_BYTES && end(), WATCH_EVERY_MS);
  try {
    return { type: 'done', json: await perform(task, stopping.signal) };
  } catch (error) {
    if (error instanceof SheafError) return { type: 'refused', failure: error.toFailure() };
    return { type: 'broken', message: messageOf(error) };
  } finally {
    clearInterval(watch);
    waiting.clear();
  }
}

process.on('message', (message: ToProcess) => {
  if (message.type === 'stop') stopping.abort();
  else if (message.type === 'forget') engine.forget(message.key);
  else if (message.type === 'batch') {
    waiting.get(message.read)?.(message);
    waiting.delete(message.read);
  } else void outcomeOf(message).then(send);
});
process.on('disconnect', end);
// Ctrl-C reaches the whole process group, and the worker decides how long its jobs may go on.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
if (!process.connected) end();
