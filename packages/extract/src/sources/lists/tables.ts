import { type Element, findElement, gridOf, HEADING, rowsOf, visibleText } from '@sheaf/page';
import { type Field, fitOf } from '../fields/index.ts';
import { itemsIn } from './items.ts';
import { headingFits, isNamed } from './names.ts';
import { type Row, readSpot, readSpots, type Scene, type Slot } from './spot.ts';

type Line = (Element | undefined)[];

const TOTAL = /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totale|totaal|итого|合計|合计)(?: ?[:：(].*)?$/i;
/** Headings of groups stand over headings of columns, seldom deeper. */
const MOST_HEADER_ROWS = 3;
/** Fields that a row gives with no column of their own. */
const IMPLIED = new Set(['url', 'image']);

const spanOf = (cell: Element | undefined, name: string) => Number(cell?.getAttribute(name) ?? 1);

/** The grid with each spanning cell in every slot that it covers. */
function linesOf(table: Element): Line[] {
  const rows = rowsOf(table).filter(({ element }) => element.parentNode?.name !== 'tfoot');
  const grid = gridOf(rows) ?? [];
  const width = grid.reduce((most, line) => Math.max(most, line.length), 0);
  const origins = new Map<Element, { row: number; column: number }>();
  let above: Line = [];
  return grid.map((own, row) => {
    const line: Line = [];
    for (let column = 0; column < width; column++) {
      const cell = own[column];
      if (cell) origins.set(cell, { row, column });
      const covers = (other: Element | undefined) => {
        const origin = other && origins.get(other);
        const height = spanOf(other, 'rowspan') || grid.length;
        return origin && row < origin.row + height && column < origin.column + spanOf(other, 'colspan');
      };
      line.push(cell ?? [above[column], line[column - 1]].find(covers));
    }
    above = line;
    return line;
  });
}

const isBanner = (line: Line) => line.length > 1 && new Set(line.filter(Boolean)).size < 2;
const isHeader = (line: Line) =>
  line.every((cell) => cell?.name !== 'td' || !cell.firstChild || cell.parentNode?.parentNode?.name === 'thead');
const textOf = (cell: Element | undefined) => (cell ? visibleText(cell) : '');

/** The ways to name a column: its headings together or the lowest alone, with or without a unit or footnote. */
function namesOfColumn(headers: Line[], column: number): string[] {
  const parts = [...new Set(headers.map((line) => textOf(line[column])))].filter(Boolean);
  return [parts.join(' '), parts.at(-1) ?? ''].flatMap((name) => [name, name.split(/[([,]| in /, 1)[0] ?? '']);
}

/** Each column serves the one field that fits it best. */
function columnsFor(slots: Slot[], headers: Line[]): Map<Slot, number> {
  const fits = (headers[0] ?? []).flatMap((_, column) => {
    const names = namesOfColumn(headers, column);
    return slots.map((slot) => ({ slot, column, fit: Math.max(...names.map((name) => fitOf(slot, name))) }));
  });
  const columns = new Map<Slot, number>();
  const taken = new Set<number>();
  for (const { slot, column } of fits.filter(({ fit }) => fit).sort((a, b) => b.fit - a.fit)) {
    if (columns.has(slot) || taken.has(column)) continue;
    columns.set(slot, column);
    taken.add(column);
  }
  return columns;
}

interface Table {
  element: Element;
  body: Line[];
  columns: Map<Slot, number>;
  score: number;
}

function tableOf(element: Element, heading: Element | undefined, list: Field, slots: Slot[]): Table | undefined {
  const lines = linesOf(element).filter((line) => !isBanner(line));
  const depth = Math.min(
    MOST_HEADER_ROWS,
    Math.max(
      1,
      lines.findIndex((line) => !isHeader(line)),
    ),
  );
  const headers = lines.slice(0, depth);
  const columns = columnsFor(slots, headers);
  const opening = textOf(headers[0]?.[0]);
  // Under "Player" or "Product" stand names.
  const title = slots.find((slot) => slot.concept === 'title' && !columns.has(slot));
  const subject = headers[0]?.findIndex(
    (cell) => fitOf(list, textOf(cell)) || /^(?:product|item)s?$/i.test(textOf(cell)),
  );
  if (title && subject !== undefined && subject >= 0 && ![...columns.values()].includes(subject)) {
    columns.set(title, subject);
  }
  const wanted = slots.filter((slot) => columns.has(slot) || !IMPLIED.has(slot.concept ?? '')).length;
  const caption = element.children.find(({ name }) => name === 'caption') ?? heading;
  const isCalled = isNamed(element, list) || headingFits(list, textOf(caption));
  const isMarked = headers.every(isHeader);
  // One heading alone may be chance, or the first label of a table that runs downwards.
  const needed = isMarked && (wanted === 1 || isCalled) ? 1 : Math.max(2, Math.ceil(wanted / 2));
  if (columns.size < needed) return undefined;
  const body = lines.slice(depth).filter((line) => {
    const first = line.map(textOf).find(Boolean) ?? '';
    const repeatsHeader = first === opening && textOf(line[1]) === textOf(headers[0]?.[1]);
    return !isHeader(line) && !TOTAL.test(first) && !repeatsHeader;
  });
  return body.length ? { element, body, columns, score: columns.size + Number(isCalled) / 2 } : undefined;
}

function rowOf(line: Line, { columns }: Table, slots: Slot[], scene: Scene): Row {
  const row: Row = new Map();
  const title = slots.find(({ concept }) => concept === 'title');
  for (const slot of slots) {
    const own = columns.get(slot);
    const column = own ?? (slot.concept === 'url' && title ? columns.get(title) : undefined);
    const isPictured = own === undefined && slot.concept === 'image';
    const element = isPictured
      ? line.find((cell) => cell && findElement(cell, ({ name }) => name === 'img'))
      : line[column ?? -1];
    if (!element || /^[-–—]$/.test(textOf(element))) continue;
    const value = slot.isList
      ? readSpots(itemsIn(element, slot, scene), slot, scene)
      : readSpot({ element, method: own === undefined ? 'content' : 'label' }, slot, scene);
    if (value && (!Array.isArray(value) || value.length)) row.set(slot.name, value);
  }
  return row;
}

/** The rows of the table whose headings name most of the fields; of equals, the longest. */
export function readTable(list: Field, slots: Slot[], scene: Scene): { rows: Row[]; item: Element } | undefined {
  const tables: Table[] = [];
  let heading: Element | undefined;
  for (const element of scene.sizes.keys()) {
    if (element.flags & HEADING) heading = element;
    const table = element.name === 'table' && tableOf(element, heading, list, slots);
    if (table) tables.push(table);
  }
  const [best] = tables.sort((a, b) => b.score - a.score || b.body.length - a.body.length);
  const rows = best?.body.map((line) => rowOf(line, best, slots, scene)).filter(({ size }) => size);
  return best && rows?.length ? { rows, item: best.element } : undefined;
}
