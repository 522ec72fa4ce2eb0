const KB = 1024;
const MB = 1024 * KB;

/** Every bound on input. `docs/limits.md` lists the same values, and a test holds the two together. */
export const LIMITS = {
  requestBytes: 10 * MB,
  requestDepth: 100,
  urlLength: 8192,
  headers: 100,
  headerLength: 16 * KB,
  languages: 20,
  formats: 50,
  selectors: 500,
  selectorLength: 2000,
  patternLength: 1000,
  schemaBytes: 256 * KB,
  promptLength: 10_000,
  waitForMs: 60_000,
  timeoutMs: 600_000,
  idempotencyKeyLength: 255,
  redirects: 20,
  responseBytes: 32 * MB,
  uploadBytes: 32 * MB,
  unpackedBytes: 256 * MB,
  pdfPages: 5000,
  pageNodes: 2_000_000,
  pageDepth: 512,
} as const;
