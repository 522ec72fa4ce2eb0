import type { Element } from '../dom/nodes.ts';
import type { Turn } from '../files/transcript/turn.ts';

export interface PageInput {
  body: Uint8Array;
  /** The address after redirects, or '' for an upload. */
  url: string;
  /** The `Content-Type` header as it was sent. */
  contentType?: string | undefined;
  /** An encoding label that overrides whatever the response says. */
  encoding?: string | undefined;
  /** The name of an upload, whose extension counts before that of `url`. */
  fileName?: string | undefined;
}

export interface PdfOptions {
  /** Reads only this many pages from the start. */
  maxPages?: number | undefined;
  /** Puts `<!-- page N -->` before each page of the Markdown. */
  pageMarkers?: boolean | undefined;
}

export interface DocumentInput extends PageInput {
  pdf?: PdfOptions | undefined;
}

/** What a reader makes of a file. */
export interface Reading {
  /** The document node, which holds `html`. */
  root: Element;
  /** The decoded text, or the HTML that was made of a PDF or DOCX file. */
  source: string;
  /** Set for every file but HTML: its whole Markdown. */
  markdown?: string;
  warnings: string[];
  /** What the file turned out to be. */
  mediaType: string;
  /** How many pages of a PDF were read. */
  numPages?: number;
  totalPages?: number;
  pdfPages?: { pageNumber: number; markdown: string }[];
  transcript?: Turn[] | undefined;
}

export type TextReading = Omit<Reading, 'source' | 'mediaType'>;
