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
  markdownBytes: 16 * MB,
  markdownRequestBytes: 48 * MB,
  markdownDocuments: 1000,
  // About three times what 16 MB of a manual has, and little enough for a thread's heap.
  markdownNodes: 3_000_000,
  frontMatterLength: 256 * KB,
  resultCharacters: 400_000_000,
  queryLength: 10_000,
  jqMs: 10_000,
  jqMemoryBytes: 1024 * MB,
  jqOutputBytes: 128 * MB,
  pageNodes: 2_000_000,
  pageDepth: 512,
} as const;
