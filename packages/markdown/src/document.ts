import type { BlockNode, DocumentNode, InlineNode } from '@sheaf/contract';

export type BlockOf<Type> = Extract<BlockNode, { type: Type }>;
export type InlineOf<Type> = Extract<InlineNode, { type: Type }>;

/** A node of the tree with its line, counted from 1. */
export interface Placed<Node> {
  node: Node;
  line: number;
}

/** Where a block or list item stands: lines from 0, end exclusive. Here a heading does not own what follows. */
export interface Span {
  start: number;
  end: number;
  node?: BlockNode;
  children?: Span[];
  unclosed?: boolean;
}

export interface Problem {
  line: number;
  message: string;
}

/** What one parse learns. Every format is computed from this. */
export interface MarkdownDocument {
  /** With no BOM and with LF line ends. Lines and offsets refer to this. */
  markdown: string;
  frontMatter: Record<string, unknown> | null;
  /** Formats may add to these. */
  warnings: string[];
  tree: DocumentNode;
  /** The offset of each line. */
  lineStarts: number[];
  /** The top-level blocks. */
  blocks: Span[];
  headings: (Placed<BlockOf<'heading'>> & { nested: boolean })[];
  codeBlocks: Placed<BlockOf<'code_block'>>[];
  tables: Placed<BlockOf<'table'>>[];
  links: (Placed<InlineOf<'link'>> & { isReference: boolean })[];
  images: Placed<InlineOf<'image'>>[];
  problems: Problem[];
}

export const offsetOfLine = ({ lineStarts, markdown }: MarkdownDocument, line: number): number =>
  lineStarts[line] ?? markdown.length;

export function warn({ warnings }: MarkdownDocument, message: string): void {
  if (!warnings.includes(message)) warnings.push(message);
}
