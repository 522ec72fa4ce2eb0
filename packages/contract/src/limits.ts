const KB = 1024;
export const MB = 1024 * KB;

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
  fallbackModels: 10,
  modelChunks: 64,
  enrichSteps: 50,
  enrichExamples: 50,
  /** Of one step, as JSON. They are sent with every row. */
  enrichExampleCharacters: 100_000,
  /** Structured outputs take an enum of up to a thousand values. */
  enrichLabels: 500,
  /** Of one page. A longer one belongs in a job, which saves its progress. */
  enrichChunks: 2000,
  columnNameLength: 200,
  /** OpenAI's own limit. */
  embeddingBatch: 2048,
  embeddingDimensions: 16_384,
  clusters: 1000,
  clusterRounds: 1000,
  joinRows: 10_000,
  joinPairs: 1_000_000,
  extractors: 1000,
  extractorVersions: 100,
  urlPatterns: 100,
  learnExamples: 5,
  learnRequestBytes: 48 * MB,
  learnTemplates: 50,
  learnPageCharacters: 2_000_000,
  /** As in Firecrawl. */
  actions: 50,
  /** Of a script, or of text to type: room for a small library. */
  actionTextLength: 100_000,
  /** Each takes a fifth of a second or more, so the longest timeout has no room for many more. */
  scrolls: 500,
  /** As JSON. More than this belongs in the page, where the formats read it. */
  scriptResultBytes: MB,
  /** One screenshot or PDF. A long page of photographs is about half of this. */
  captureBytes: 20 * MB,
  /** All that one page's actions give, which a worker holds in memory. */
  actionResultBytes: 50 * MB,
  /** A tenant's screenshots and PDFs in Redis: about a thousand ordinary ones. */
  artifactBytes: 256 * MB,
  waitForMs: 60_000,
  timeoutMs: 600_000,
  idempotencyKeyLength: 255,
  batchUrls: 100_000,
  jobPages: 1_000_000,
  extractUrls: 100,
  extractPages: 1000,
  enrichJobRows: 100_000,
  /** Rows times dimensions. K-means holds three copies of them, at four bytes each. */
  clusterNumbers: 64_000_000,
  changeTagLength: 255,
  jobConcurrency: 1000,
  delaySeconds: 3600,
  skippedUrls: 10_000,
  robotsBytes: 500 * KB,
  crawlDelaySeconds: 60,
  // The sitemap protocol's own limit.
  sitemapBytes: 50 * MB,
  sitemaps: 1000,
  sitemapDepth: 5,
  sitemapMs: 60_000,
  mapLinks: 100_000,
  searchLength: 2000,
  searchResults: 100,
  /** With a page of results, the best thousand. */
  jobSearchSkip: 900,
  /** Each is another look through the job's text. A long question has about 20. */
  jobSearchTerms: 64,
  jobSearchFilters: 20,
  searchDomains: 50,
  webhookMetadataBytes: 64 * KB,
  snapshotElements: 500,
  snapshotsKept: 20,
  sessionTextLength: 100_000,
  waitingSteps: 100,
  traceEvents: 10_000,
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
  sqlLength: 100_000,
  sqlParameters: 1000,
  /** More than this, or the next, is an export. */
  sqlRows: 100_000,
  sqlAnswerBytes: 32 * MB,
  /** Every process holds them all, and reads them again after a change. */
  storedKeys: 10_000,
  savedQueries: 1000,
  savedQueryVersions: 20,
  savedQueryBytes: 128 * KB,
  /** More are keys that were never meant as columns, such as those of a map. */
  recordColumns: 1000,
  pageNodes: 2_000_000,
  pageDepth: 512,
} as const;
