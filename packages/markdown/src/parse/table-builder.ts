import type { Alignment, InlineNode } from '@sheaf/contract';
import type { StateBlock, Token } from 'markdown-it';
import { type BlockOf, warn } from '../document.ts';
import { lineText } from './code-block.ts';
import type { ParseContext } from './context.ts';

const ALIGNMENTS: Record<string, Alignment> = {
  'text-align:left': 'left',
  'text-align:center': 'center',
  'text-align:right': 'right',
};

function writtenCells(row: string): string[] {
  const cells = row.split(/(?<!\\)\|/);
  return cells.slice(cells[0] ? 0 : 1, cells.at(-1) ? undefined : -1);
}

/** Builds a table from the tokens between its opening and its closing. */
export class TableBuilder {
  readonly node: BlockOf<'table'> = { type: 'table', alignments: [], header: [], rows: [] };
  #row: InlineNode[][] = this.node.header;
  #line = 0;

  take(token: Token, state: StateBlock, context: ParseContext): void {
    const { alignments, rows } = this.node;
    if (token.type === 'inline') context.pending.push({ source: token.content, line: this.#line, owner: this.#row });
    else if (token.type === 'th_open') alignments.push(ALIGNMENTS[token.attrGet('style') ?? ''] ?? null);
    else if (token.type === 'tr_open') {
      this.#line = (token.map?.[0] ?? 0) + 1;
      if (!alignments.length) return;
      this.#row = [];
      rows.push(this.#row);
      this.#checkWidth(writtenCells(lineText(state, this.#line - 1)), context);
    }
  }

  #checkWidth(cells: string[], { document }: ParseContext): void {
    const columns = this.node.alignments.length;
    if (cells.length === columns) return;
    const message = `The table's header has ${columns} cells, but this row has ${cells.length}.`;
    document.problems.push({ line: this.#line, message });
    if (cells.slice(columns).some((cell) => cell.trim())) {
      warn(
        document,
        'A table row has more cells than its header, and GFM leaves those out. "validation" gives the lines.',
      );
    }
  }
}
