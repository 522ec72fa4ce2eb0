export interface Figure {
  name: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
}

/** One topic of the benchmark. It is given the pages to work on. */
export type Section = (pages: Buffer[]) => Promise<Figure[]>;

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export async function elapsedMs(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs `work` on every item, `lanes` at a time. */
export async function inLanes<Item>(
  items: Item[],
  lanes: number,
  work: (item: Item) => Promise<unknown>,
): Promise<void> {
  const queue = items.values();
  const lane = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: lanes }, lane));
}

export function describeFigure({ name, value, unit, atMost, atLeast }: Figure): string {
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const bound = atMost === undefined ? atLeast !== undefined && `at least ${atLeast}` : `at most ${atMost}`;
  const shown = value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : 2);
  return `  ${name.padEnd(62)}${shown.padStart(8)} ${unit.padEnd(10)}${bound ? `${bound}: ${met ? 'met' : 'MISSED'}` : ''}`.trimEnd();
}
