import { type InlineNode, LIMITS, SheafError } from '@sheaf/contract';
import type { Env } from 'markdown-it';
import type { MarkdownDocument } from '../document.ts';

/** Text whose inlines are read once every link definition is known. */
export interface PendingInlines {
  source: string;
  line: number;
  /** A heading or paragraph, or the row to which the cell is added. */
  owner: { content: InlineNode[] } | InlineNode[][];
}

/** The state of one parse, which markdown-it hands to its rules as `env`. */
export class ParseContext implements Env {
  [key: string | symbol]: unknown;
  readonly document: MarkdownDocument;
  readonly pending: PendingInlines[] = [];
  #elements = 0;

  constructor(document: MarkdownDocument) {
    this.document = document;
  }

  countElement(): void {
    if (++this.#elements <= LIMITS.markdownNodes) return;
    throw new SheafError(
      'DOCUMENT_TOO_LARGE',
      `The Markdown has more than ${LIMITS.markdownNodes} blocks, table cells and inline marks. Split it into smaller documents.`,
    );
  }
}
