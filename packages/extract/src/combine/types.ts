import type { Evidence, Extraction, JsonOptions, Problem } from '@sheaf/contract';

/** What one page gave: its `json`, or else its `partial`. */
export interface Share extends Pick<Extraction, 'evidence' | 'warnings'> {
  url: string;
  value: unknown;
}

export interface Combining {
  options: Pick<JsonOptions, 'schema' | 'checks'>;
  /** The most trusted first. */
  shares: Share[];
}

export interface Combined {
  /** Valid against the schema, unless there is an `error`. Undefined if no page gave anything. */
  value: unknown;
  error?: string;
  /** By field, such as `company.name` or `products[0]`. */
  sources: Record<string, string[]>;
  evidence: Record<string, Evidence & { url: string }>;
  warnings: Problem[];
}

/** A value, and where on which page it stands. */
export interface Offer {
  value: unknown;
  share: Share;
  pointer: string;
}
