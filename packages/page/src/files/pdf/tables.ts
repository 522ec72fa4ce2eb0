import { type Fragment, type Line, median, splitBefore, splitByDrawingOrder, WIDE_GAP } from './geometry.ts';
import { markerOf } from './markers.ts';
import { appendLine, type Run, runsOf, textOf } from './text.ts';

type Extent = Pick<Fragment, 'left' | 'right'>;

/** In ems from baseline to baseline: the most between padded rows, and between the lines of one cell. */
const MAX_ROW_PITCH = 3.5;
const MAX_LINE_PITCH = 1.6;
/** The lines of a cell are closer than this share of the distance between rows. */
const WRAP_SHARE = 0.9;
/** Gaps in justified text line up by chance over fewer cells than this. */
const MIN_CELLS = 6;
const MAX_COLUMNS = 64;

/** A list item or a numbered heading has a wide gap too. */
function isRow(line: Line): boolean {
  const [first, ...rest] = line.cells.map(textOf);
  if (rest.length === 0 || rest.length >= MAX_COLUMNS || /(?:\. ?){5}/.test(textOf(line))) return false;
  // The parts of a displayed formula stand apart too.
  if (!/[\p{L}\p{N}]/u.test(textOf(line)) || /^=|=$/.test(textOf(line))) return false;
  return rest.length > 1 || markerOf(`${first} x`)?.length !== `${first} `.length;
}

/** The columns once the line has joined, unless one of its cells bridges two of them. */
function widen(columns: Extent[], { cells, size }: Line): Extent[] | undefined {
  const touches = (a: Extent, b: Extent) => Math.max(a.left - b.right, b.left - a.right) < (size * WIDE_GAP) / 2;
  if (cells.some((cell) => columns.filter((column) => touches(column, cell)).length > 1)) return undefined;
  const merged: Extent[] = [];
  for (const { left, right } of [...columns, ...cells].sort((a, b) => a.left - b.left)) {
    const last = merged.at(-1);
    if (last && touches(last, { left, right })) last.right = Math.max(last.right, right);
    else merged.push({ left, right });
  }
  return merged.length <= MAX_COLUMNS ? merged : undefined;
}

function rowsOf(lines: Line[], columns: Extent[], vocabulary: ReadonlySet<string>): Run[][][] {
  const columnOf = ({ left }: Fragment) => columns.findLastIndex((column) => column.left <= left);
  const pitches = lines.slice(1).map((line, index) => line.y - (lines[index]?.y ?? 0));
  const wide = pitches.filter((pitch, index) => pitch > (lines[index]?.size ?? 0) * MAX_LINE_PITCH);
  const rowPitch = median(wide.length > 1 ? wide : pitches);
  // Most programs draw a table cell by cell, which shows the lines of a row however they are aligned.
  const drawnRows = splitByDrawingOrder(lines.map(({ cells }) => cells));
  const rowOf = new Map(drawnRows.flatMap((cells, row) => cells.map((cell) => [cell, row])));
  const isInDrawnRow = ({ cells: [a] }: Line, { cells: [b] }: Line) =>
    drawnRows.length > 2 && a && b && rowOf.get(a) === rowOf.get(b);
  const startsRow = (line: Line, previous: Line) => {
    if (isInDrawnRow(line, previous)) return false;
    const pitch = line.y - previous.y;
    if (pitch > line.size * MAX_LINE_PITCH || line.cells.length === columns.length) return pitch >= line.size;
    const runsOn = line.cells.every((cell) => columnOf(cell) > 0 && /^\p{Ll}/u.test(textOf(cell)));
    return !runsOn && pitch > Math.max(rowPitch * WRAP_SHARE, line.size);
  };
  return splitBefore(lines, startsRow).map((group) => {
    const row = columns.map((): Run[] => []);
    for (const cell of group.flatMap(({ cells }) => cells))
      appendLine(row[columnOf(cell)] ?? [], runsOf(cell), vocabulary);
    return row;
  });
}

/** The table that starts at a line, and how many lines it takes. */
export function tableAt(
  lines: Line[],
  start: number,
  vocabulary: ReadonlySet<string>,
): { rows: Run[][][]; length: number } | undefined {
  const taken: Line[] = [];
  let columns: Extent[] = [];
  for (let line = lines[start]; line; line = lines[start + taken.length]) {
    const pitch = line.y - (taken.at(-1) ?? line).y;
    const isInside = line.left > (columns[0]?.right ?? Infinity);
    const isWrapped = taken.length > 0 && line.cells.length === 1 && (isInside || pitch < line.size * MAX_LINE_PITCH);
    const widened = (isRow(line) || isWrapped) && pitch < line.size * MAX_ROW_PITCH && widen(columns, line);
    if (!widened) break;
    columns = widened;
    taken.push(line);
  }
  const full = taken.filter(({ cells }) => cells.length > 1);
  if (full.length < 2 || full.flatMap(({ cells }) => cells).length < MIN_CELLS) return undefined;
  return { rows: rowsOf(taken, columns, vocabulary), length: taken.length };
}
