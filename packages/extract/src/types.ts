import type { Evidence, Extraction, Problem } from '@sheaf/contract';
import type { Framing } from './model/framing.ts';

// Everything here is plain data, since it passes between threads.

export interface PageContext {
  markdown: string;
  sourceUrl: string;
  fetchedAt: string;
  language: string | undefined;
  hasModel: boolean;
  /** Fields that page sources must not fill, since a model is to check a learned selector by them. */
  leftToModel?: string[];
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

/** How learned selectors fared on a page. */
export interface Screening {
  drift: Problem[];
  isSameLayout: boolean;
  /** Whether none drifted, and none lacks a value that every example had. */
  isSure: boolean;
  /** Fields that need no model, even if they have no value. */
  vouched: string[];
}

export interface Draft {
  screening?: Screening;
  /** The page's template, if a model could teach or check selectors for it. */
  template?: number[];
  /** Final, unless `needsModel`. */
  result: ExtractionResult;
  needsModel: boolean;
  question?: { request: Framing; brief: Brief };
}

export interface Review extends Brief {
  /** One for each part of the page, in order. */
  answers: string[];
  /** The answer is for one part alone, which need not have every required value. */
  isPart?: boolean;
  requireEvidence?: boolean;
}

export interface QuoteReview {
  markdown: string;
  answers: string[];
}

export interface Quotation {
  text: string;
  /** How many of the model's quotes are not on the page. */
  leftOut: number;
}

export interface Verdict {
  result: ExtractionResult;
  /** What to tell the model, when another try could mend the answer. */
  repair?: string;
}
