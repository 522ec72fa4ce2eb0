import type { Element } from '../dom/nodes.ts';

export interface PageInput {
  body: Uint8Array;
  /** The address after redirects. */
  url: string;
  /** The `Content-Type` header as it was sent. */
  contentType?: string | undefined;
  /** An encoding label that overrides whatever the response says. */
  encoding?: string | undefined;
}

/** What a reader makes of a file. */
export interface Reading {
  /** The document node, which holds `html`. */
  root: Element;
  /** The decoded text. */
  source: string;
  /** Set for a file that is text already, whose Markdown is not made from the tree. */
  markdown?: string;
  warnings: string[];
}
