import type { Element } from '../../dom/nodes.ts';
import type { ElementReader, Flow } from '../flow.ts';
import { MarkdownNode } from '../tree.ts';
import { codeBlock } from './code.ts';
import { gridOf, type Row, rowsOf } from './table-grid.ts';
import { isCodeTable, isLayoutTable } from './table-kind.ts';
import { tableFromRoles } from './table-roles.ts';

type Cells = (MarkdownNode | undefined)[];

function readCell(element: Element | undefined, flow: Flow): MarkdownNode | undefined {
  if (!element) return undefined;
  const cell = new MarkdownNode('cell');
  flow.within(cell, () => flow.readChildren(element));
  return cell.last && cell;
}

const isBold = (cell: MarkdownNode | undefined) =>
  !cell || cell.childNodes.every(({ childNodes }) => childNodes.length === 1 && childNodes[0]?.nodeName === 'strong');

function isHeader({ element, cells }: Row, read: Cells): boolean {
  if (element.parentNode?.name === 'thead' || read.every(isBold)) return true;
  // The corner above a column of row headers is often a plain cell.
  return cells.every(({ name }, index) => name === 'th' || (index === 0 && cells.length > 1));
}

/** Leaves out the rows and columns that hold nothing. */
function assemble(header: Cells, body: Cells[]): MarkdownNode | undefined {
  const used = new Set<number>();
  for (const cells of [header, ...body]) for (const [column, cell] of cells.entries()) if (cell) used.add(column);
  if (used.size === 0) return undefined;
  const columns = [...used].sort((a, b) => a - b);
  const node = new MarkdownNode('table');
  for (const cells of [header, ...body.filter((each) => each.some(Boolean))]) {
    const row = node.append(new MarkdownNode('row'));
    for (const column of columns) row.append(cells[column] ?? new MarkdownNode('cell'));
  }
  return node;
}

/** Tables do not nest in Markdown, so each row of an inner one becomes a line. */
function readAsLines(rows: Row[], flow: Flow): void {
  for (const { cells } of rows) {
    flow.endLine();
    for (const cell of cells) {
      flow.readChildren(cell);
      flow.line.space();
    }
  }
  flow.endLine();
}

export const table: ElementReader = (element, flow) => {
  const rows = rowsOf(element);
  if (isCodeTable(rows)) return codeBlock(element, flow);
  const [first] = rows;
  const grid = first && !isLayoutTable(element, rows) ? gridOf(rows) : undefined;
  if (!first || !grid) return flow.readBlock(element);
  for (const child of element.children) if (child.name === 'caption') flow.readBlock(child);
  if (flow.isInline) return readAsLines(rows, flow);
  flow.endLine();
  flow.inCell = true;
  const read = grid.map((slots) => slots.map((cell) => readCell(cell, flow)));
  flow.inCell = false;
  // GFM demands a header row. An empty one keeps a row of data from being taken for it.
  const node = isHeader(first, read[0] ?? []) ? assemble(read[0] ?? [], read.slice(1)) : assemble([], read);
  if (node) flow.addBlock(node);
};

export const roleTable: ElementReader = (element, flow) => {
  const described = element.name === 'table' ? element : tableFromRoles(element);
  if (described) table(described, flow);
  else flow.readBlock(element);
};
