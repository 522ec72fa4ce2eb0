import type { Schemas } from './types.ts';

/** The API's codes, and those of faults that the SDK finds itself. */
export type ErrorCode = Schemas['ErrorCode'] | 'CONNECTION_FAILED' | 'UNEXPECTED_ANSWER' | 'INVALID_SIGNATURE';

interface Facts {
  status?: number;
  details?: Schemas['ErrorDetail'][];
  retryAfterMs?: number;
  cause?: unknown;
}

export class SheafError extends Error {
  override readonly name = 'SheafError';
  readonly code: ErrorCode;
  /** The HTTP status, or 0 if the fault did not come as an error answer. */
  readonly status: number;
  /** Each fault of a refused request. */
  readonly details: Schemas['ErrorDetail'][] | undefined;
  /** How long the server asked us to wait. */
  readonly retryAfterMs: number | undefined;

  constructor(code: ErrorCode, message: string, { status = 0, details, retryAfterMs, cause }: Facts = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.status = status;
    this.details = details;
    this.retryAfterMs = retryAfterMs;
  }
}

export const unexpectedAnswer = (what: string, facts?: Facts): SheafError =>
  new SheafError('UNEXPECTED_ANSWER', `${what} Check baseUrl, and any proxy in between.`, facts);
