import type { Evidence, Extraction, ModelRequest, Problem } from '@sheaf/contract';

// Everything here is plain data, since it passes between threads.

export interface PageContext {
  markdown: string;
  sourceUrl: string;
  fetchedAt: string;
  language: string | undefined;
  hasModel: boolean;
}

export interface ExtractionResult {
  json: unknown;
  extraction: Extraction;
}

/** What one source of values found, before validation. */
export interface Findings {
  value: unknown;
  evidence: Record<string, Evidence>;
  warnings: Problem[];
}

/** All that is needed to judge a model's answer. */
export interface Brief {
  schema: Record<string, unknown> | undefined;
  context: PageContext;
  /** What the page has settled already. A model cannot overrule it. */
  settled: Findings;
}

export interface Draft {
  /** Final, unless `needsModel`. */
  result: ExtractionResult;
  needsModel: boolean;
  question?: { request: ModelRequest; brief: Brief };
}

export interface Review extends Brief {
  answer: string;
}

export interface Verdict {
  result: ExtractionResult;
  /** What to tell the model, when another try could mend the answer. */
  repair?: string;
}
