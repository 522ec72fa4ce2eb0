import { availableParallelism } from 'node:os';
import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';

// More would starve the worker's own threads, and each takes memory.
const MAX_THREADS = 4;

/** An empty database in memory that can reach nothing outside itself, and whose settings cannot be changed. */
export async function openInstance(memoryBytes: number): Promise<DuckDBInstance> {
  const instance = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    allow_community_extensions: 'false',
    allow_persistent_secrets: 'false',
    // With no folder, nothing spills to disk.
    temp_directory: '',
    memory_limit: `${memoryBytes}B`,
    threads: String(Math.min(availableParallelism(), MAX_THREADS)),
  });
  const connection = await instance.connect();
  await connection.run(`
    SET GLOBAL TimeZone = 'UTC';
    SET GLOBAL Calendar = 'gregorian';
    SET enable_external_access = false;
    SET disabled_filesystems = 'LocalFileSystem';
    SET lock_configuration = true`);
  connection.closeSync();
  return instance;
}

// An interrupt is lost if it comes between two statements, so it is repeated.
const INTERRUPT_EVERY_MS = 20;

/** Runs `use` on a connection of its own, so that nothing of one query stays for the next. */
export async function withConnection<Result>(
  instance: DuckDBInstance,
  signal: AbortSignal,
  use: (connection: DuckDBConnection) => Promise<Result>,
): Promise<Result> {
  const connection = await instance.connect();
  const timer = setInterval(() => signal.aborted && connection.interrupt(), INTERRUPT_EVERY_MS);
  try {
    return await use(connection);
  } finally {
    clearInterval(timer);
    connection.closeSync();
  }
}

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;
