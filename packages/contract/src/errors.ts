/** Every error that the API can answer with. `docs/errors.md` lists the same codes, and a test holds the two together. */
export const ERROR_STATUS = {
  BAD_REQUEST: 400,
  BAD_REQUEST_INVALID_JSON: 400,
  INVALID_URL: 400,
  INVALID_SELECTOR: 400,
  INVALID_SCHEMA: 400,
  INVALID_QUERY: 400,
  NOT_SUPPORTED: 400,
  UNSUPPORTED_FILE_TYPE: 400,
  MODEL_NOT_CONFIGURED: 400,
  SEARCH_NOT_CONFIGURED: 400,
  UNAUTHORIZED: 401,
  FOREIGN_ORIGIN: 403,
  EGRESS_DENIED: 403,
  WEBHOOK_SECRET_SHARED: 403,
  ROUTE_NOT_FOUND: 404,
  JOB_NOT_FOUND: 404,
  EXTRACTOR_NOT_FOUND: 404,
  QUERY_NOT_FOUND: 404,
  DELIVERY_NOT_FOUND: 404,
  ARTIFACT_NOT_FOUND: 404,
  SESSION_NOT_FOUND: 404,
  SCRAPE_TIMEOUT: 408,
  MAP_TIMEOUT: 408,
  IDEMPOTENCY_CONFLICT: 409,
  JOB_CONFLICT: 409,
  STALE_ELEMENT: 409,
  SESSION_ENDED: 410,
  REQUEST_TOO_LARGE: 413,
  DOCUMENT_TOO_LARGE: 413,
  QUERY_TOO_COSTLY: 422,
  BUDGET_EXCEEDED: 422,
  EXTRACTION_FAILED: 422,
  SCRAPE_FILE_CORRUPT: 422,
  SCRAPE_FILE_ENCRYPTED: 422,
  SCRAPE_FILE_SCANNED: 422,
  SESSION_LIMIT: 429,
  RATE_LIMITED: 429,
  CONCURRENCY_LIMIT: 429,
  MODEL_BUDGET_SPENT: 429,
  // A site's fault is a 500, as in Firecrawl, whose clients would send a 502 again.
  SCRAPE_SITE_ERROR: 500,
  SCRAPE_DNS_RESOLUTION_ERROR: 500,
  SCRAPE_SSL_ERROR: 500,
  SCRAPE_REDIRECT_LOOP: 500,
  SCRAPE_RESPONSE_TOO_LARGE: 500,
  SCRAPE_UNSUPPORTED_FILE_ERROR: 500,
  SCRAPE_PAGE_TOO_COMPLEX: 500,
  SCRAPE_BROWSER_ERROR: 500,
  SCRAPE_ACTION_ERROR: 500,
  MODEL_FAILED: 500,
  SEARCH_FAILED: 500,
  UNKNOWN_ERROR: 500,
  SERVICE_UNAVAILABLE: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;

/** One fault in a request, in the shape that Firecrawl's clients print. */
export interface ErrorDetail {
  code: string;
  path: (string | number)[];
  message: string;
  keys?: string[];
}

/** An error as plain data, which can cross a thread or rest in Redis. */
export interface Failure {
  code: ErrorCode;
  message: string;
  details?: ErrorDetail[];
}

interface SheafErrorOptions {
  details?: ErrorDetail[];
  /** The fault may pass, so another attempt is worth making. */
  retryable?: boolean;
  cause?: unknown;
}

/** A fault with a code. Its message reaches the caller, so it names the cause and the cure, and never a secret. */
export class SheafError extends Error {
  override readonly name = 'SheafError';
  readonly code: ErrorCode;
  readonly details: ErrorDetail[] | undefined;
  readonly retryable: boolean;

  constructor(code: ErrorCode, message: string, { details, retryable = false, cause }: SheafErrorOptions = {}) {
    super(message, { cause });
    this.code = code;
    this.details = details;
    this.retryable = retryable;
  }

  static from({ code, message, details }: Failure): SheafError {
    return new SheafError(code, message, { details });
  }

  toFailure(): Failure {
    return { code: this.code, message: this.message, ...(this.details && { details: this.details }) };
  }
}

/** A reason why a command cannot start, printed as one sentence with no stack. */
export class StartError extends Error {
  override readonly name = 'StartError';
}

export const isErrorCode = (value: unknown): value is ErrorCode =>
  typeof value === 'string' && Object.hasOwn(ERROR_STATUS, value);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The `code` that Node puts on system errors, such as `ECONNRESET`. */
export const systemCodeOf = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
