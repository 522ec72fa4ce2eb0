/** Text in one font. `y` is the baseline and grows downwards; lengths are in points. */
export interface Span {
  text: string;
  left: number;
  right: number;
  y: number;
  size: number;
  bold: boolean;
  monospace: boolean;
  address?: string | undefined;
}

/** Spans that follow each other with no wide gap: a line of a column, or of a table's cell. */
export interface Fragment {
  spans: Span[];
  left: number;
  right: number;
  y: number;
  size: number;
  /** Its place in the order of drawing. */
  order: number;
}

/** The fragments on one baseline, from the left. */
export interface Line extends Fragment {
  cells: Fragment[];
}

/** A word space stays under this many ems, even in justified text; gutters and cell padding pass it. */
export const WIDE_GAP = 0.9;
/** Superscripts and subscripts stay within this many ems of the baseline. */
const BASELINE_DRIFT = 0.5;

export const least = <Item>(items: Item[], of: (item: Item) => number): number =>
  items.reduce((min, item) => Math.min(min, of(item)), Infinity);

export const greatest = <Item>(items: Item[], of: (item: Item) => number): number => -least(items, (item) => -of(item));

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

/** Splits a list before each item that `startsGroup`. */
export function splitBefore<Item>(
  items: Item[],
  startsGroup: (item: Item, previous: Item, index: number) => boolean,
): Item[][] {
  const groups: Item[][] = [];
  for (const [index, item] of items.entries()) {
    const previous = items[index - 1];
    if (previous === undefined || startsGroup(item, previous, index)) groups.push([item]);
    else groups.at(-1)?.push(item);
  }
  return groups;
}

const sharesBaseline = (a: Fragment, b: Fragment) => Math.abs(a.y - b.y) < Math.max(a.size, b.size) * BASELINE_DRIFT;

/** The longest part gives the baseline and the size, so that a footnote mark or an initial does not. */
function merge(parts: Fragment[]): Fragment {
  const { y, size } = parts.reduce((a, b) => (b.right - b.left > a.right - a.left ? b : a));
  return {
    spans: parts.flatMap(({ spans }) => spans),
    left: least(parts, ({ left }) => left),
    right: greatest(parts, ({ right }) => right),
    order: least(parts, ({ order }) => order),
    y,
    size,
  };
}

const isApart = (next: Fragment, previous: Fragment) =>
  next.left - previous.right > Math.max(next.size, previous.size) * WIDE_GAP;

export function fragmentsOf(spans: Span[]): Fragment[] {
  const singles = spans.map((span, order) => {
    const { left, right, y, size } = span;
    return { spans: [span], left, right, y, size, order };
  });
  return splitBefore(
    singles,
    (next, previous) =>
      !sharesBaseline(next, previous) || isApart(next, previous) || next.left < previous.left - previous.size,
  ).map(merge);
}

/** From the top. */
export function linesOf(fragments: Fragment[]): Line[] {
  let anchor: Fragment | undefined;
  const rows = splitBefore(
    fragments.toSorted((a, b) => a.y - b.y),
    (next, previous) => {
      if (!anchor || previous.size > anchor.size) anchor = previous;
      if (sharesBaseline(next, anchor)) return false;
      anchor = next;
      return true;
    },
  );
  return rows.map((row) => {
    row.sort((a, b) => a.left - b.left);
    const cells = splitBefore(row, isApart).map(merge);
    return { ...merge(cells), cells };
  });
}

/** Splits rows wherever everything above was drawn before everything below, as between the rows of a table. */
export function splitByDrawingOrder(rows: Fragment[][]): Fragment[][] {
  const firstBelow = rows.map((row) => least(row, ({ order }) => order));
  for (let i = rows.length - 2; i >= 0; i--) firstBelow[i] = Math.min(firstBelow[i] ?? 0, firstBelow[i + 1] ?? 0);
  let lastAbove = -1;
  return splitBefore(rows, (_, previous, index) => {
    lastAbove = Math.max(
      lastAbove,
      greatest(previous, ({ order }) => order),
    );
    return lastAbove < (firstBelow[index] ?? 0);
  }).map((section) => section.flat());
}
