import { messageOf, SheafError } from '@sheaf/contract';

// DuckDB may quote a whole value, which may be a whole page.
const MAX_EXPLANATION_LENGTH = 2000;

export const invalidQuery = (message: string) => new SheafError('INVALID_QUERY', message);

export const outOfMemory = (memoryBytes: number, explanation = '') =>
  new SheafError(
    'QUERY_TOO_COSTLY',
    `The query and its tables need more than ${Math.round(memoryBytes / 2 ** 20)} MB of memory. Name fewer tables, filter earlier, or raise SHEAF_QUERY_MB. ${explanation}`.trim(),
  );

export const isOutOfMemory = (error: unknown): boolean =>
  /^(Out of Memory Error|TransactionContext Error: Failed to commit: (could not|failed to))/.test(messageOf(error));

/** What DuckDB said about a caller's query, as a coded error. A lack of memory is left as it is. */
export function explained(error: unknown): unknown {
  if (error instanceof SheafError || isOutOfMemory(error)) return error;
  return invalidQuery(
    messageOf(error)
      .replace(/^Failed to extract statements: /, '')
      .slice(0, MAX_EXPLANATION_LENGTH),
  );
}
