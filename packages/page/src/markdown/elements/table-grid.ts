import type { Element } from '../../dom/nodes.ts';

/** The HTML standard's own bound. */
const MAX_COLSPAN = 1000;
/** Spans and short rows are filled with empty cells. A table that needs more than this is no grid of data. */
const MAX_SLOTS_PER_CELL = 20;

export interface Row {
  element: Element;
  cells: Element[];
}

const SECTION_ORDER = ['thead', 'tbody', 'tfoot'];

/** The rows as displayed: the head first and the foot last, wherever they were written. */
export function rowsOf(table: Element): Row[] {
  const sections = table.children;
  const rows = SECTION_ORDER.flatMap((name) =>
    sections.flatMap((section) => {
      if (section.name === name) return section.children;
      return name === 'tbody' && section.name === 'tr' ? [section] : [];
    }),
  );
  return rows
    .filter(({ name }) => name === 'tr')
    .map((element) => ({ element, cells: element.children.filter(({ name }) => name === 'td' || name === 'th') }));
}

function spanOf(cell: Element, attribute: string, zero: number): number {
  const span = Number.parseInt(cell.getAttribute(attribute) ?? '', 10);
  if (span === 0) return zero;
  return span > 0 ? span : 1;
}

/** Each row's cells by column, with a hole wherever a span covers a slot. Undefined if it would be mostly holes. */
export function gridOf(rows: Row[]): (Element | undefined)[][] | undefined {
  const budget = rows.reduce((sum, { cells }) => sum + cells.length, MAX_COLSPAN) * MAX_SLOTS_PER_CELL;
  const grid: (Element | undefined)[][] = [];
  /** For each column, the first row that no span covers. */
  let freeFrom: number[] = [];
  for (const [index, { element, cells }] of rows.entries()) {
    if (element.parentNode !== rows[index - 1]?.element.parentNode) freeFrom = [];
    const slots: (Element | undefined)[] = [];
    let column = 0;
    for (const cell of cells) {
      while ((freeFrom[column] ?? 0) > index) column++;
      if (column * rows.length > budget) return undefined;
      slots[column] = cell;
      const end = column + Math.min(spanOf(cell, 'colspan', 1), MAX_COLSPAN);
      const below = index + spanOf(cell, 'rowspan', rows.length);
      if (below > index + 1) while (column < end) freeFrom[column++] = below;
      column = end;
    }
    grid.push(slots);
  }
  return grid;
}
