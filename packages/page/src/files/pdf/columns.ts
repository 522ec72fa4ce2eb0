import { type Fragment, type Line, least, linesOf, median, splitBefore, splitByDrawingOrder } from './geometry.ts';
import { isRightToLeft, textOf } from './text.ts';

/** In ems. A newspaper's column is wider, and most cells of a table are narrower. */
const MIN_COLUMN_WIDTH = 9;
/** In ems: the room that must be clear to the left of a column. */
const MIN_GUTTER = 0.6;
const MIN_COLUMN_LINES = 3;
/** Columns that were drawn line by line across the page look like a table, so they must show more. */
const MIN_INTERLEAVED_LINES = 6;
const MIN_RUNNING_ON_SHARE = 0.5;
/** Bounds on the search, well above four columns with indents. */
const MAX_EDGES = 8;
const MAX_DEPTH = 6;

/** The places where most lines start, from the left. */
function commonEdges(fragments: Fragment[], em: number): number[] {
  const margin = least(fragments, ({ left }) => left);
  const lefts = fragments.map(({ left }) => left).filter((left) => left > margin + MIN_COLUMN_WIDTH * em);
  return splitBefore(
    lefts.sort((a, b) => a - b),
    (left, previous) => left - previous > 1,
  )
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_EDGES)
    .map(([left = 0]) => left)
    .sort((a, b) => a - b);
}

function sidesOf(fragments: Fragment[], edge: number): [Fragment[], Fragment[]] {
  return [fragments.filter(({ right }) => right < edge), fragments.filter(({ right }) => right >= edge)];
}

const wideLines = (side: Fragment[], em: number) =>
  linesOf(side).filter(({ cells: [first] }) => first && first.right - first.left > MIN_COLUMN_WIDTH * em);

function areColumns(section: Fragment[], edge: number, em: number): boolean {
  const [left, right] = sidesOf(section, edge);
  return right.length > 0 && wideLines(left, em).length >= MIN_COLUMN_LINES;
}

/** Lines of prose mostly start in the middle of a sentence. */
function isProse(side: Fragment[], em: number): boolean {
  const runningOn = wideLines(side, em).filter((line) => /^[\p{Ll}\p{Lo}]/u.test(textOf(line)));
  return runningOn.length >= Math.max(MIN_INTERLEAVED_LINES, linesOf(side).length * MIN_RUNNING_ON_SHARE);
}

/** The parts of a page in reading order, or nothing if no gutter ends at `edge`. */
function cutAt(rows: Fragment[][], edge: number, em: number): Fragment[][] | undefined {
  const crosses = (row: Fragment[]) => row.some(({ left, right }) => left < edge - 1 && right > edge - MIN_GUTTER * em);
  const parts: Fragment[][] = [[]];
  const addColumns = (section: Fragment[]) => {
    const sides = sidesOf(section, edge);
    parts.push(...(isRightToLeft(section.map(textOf).join('')) ? sides.reverse() : sides), []);
  };
  for (const run of splitBefore(rows, (row, previous) => crosses(row) || crosses(previous))) {
    const sections = splitByDrawingOrder(run);
    const verdicts = sections.map((section) => run.length > 1 && areColumns(section, edge, em));
    if (!verdicts.includes(true) && sidesOf(run.flat(), edge).every((side) => isProse(side, em))) {
      addColumns(run.flat());
      continue;
    }
    for (const [index, section] of sections.entries()) {
      if (verdicts[index]) addColumns(section);
      else for (const fragment of section) parts.at(-1)?.push(fragment);
    }
  }
  return parts.length > 1 ? parts.filter((part) => part.length > 0) : undefined;
}

/** The columns, and the stretches that span them, in reading order. */
export function regionsOf(fragments: Fragment[], depth = 0): Line[][] {
  const em = median(fragments.map(({ size }) => size));
  const rows = splitBefore(
    fragments.toSorted((a, b) => a.y - b.y),
    (next, previous) => next.y - previous.y > em / 2,
  );
  for (const edge of depth < MAX_DEPTH ? commonEdges(fragments, em) : []) {
    const parts = cutAt(rows, edge, em);
    if (parts) return parts.flatMap((part) => regionsOf(part, depth + 1));
  }
  return [linesOf(fragments)];
}
