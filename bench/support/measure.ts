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

/** At most `count` items, evenly spread. */
export const sample = <Item>(items: Item[], count: number): Item[] =>
  items.filter((_, index) => index % Math.ceil(items.length / count) === 0);

/** The median time of each task. They take turns, so that a slow spell of the machine falls on all of them. */
export async function medianTimes<Name extends string>(
  rounds: number,
  tasks: Record<Name, () => unknown>,
): Promise<(name: Name) => number> {
  const times = new Map<string, number[]>();
  for (let round = 0; round <= rounds; round++) {
    for (const [name, task] of Object.entries<() => unknown>(tasks)) {
      const ms = await elapsedMs(task);
      // The first round only warms up.
      times.set(name, round ? [...(times.get(name) ?? []), ms] : []);
    }
  }
  return (name) => median(times.get(name) ?? []);
}
