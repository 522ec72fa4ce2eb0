import { type Evidence, isRecord, type Problem, pointerStep } from '@sheaf/contract';
import type { Findings } from '../types.ts';

const DROPPED = "the model's value was dropped, as it was not found on the page";
const ITEM_DROPPED = "an item of the model's was dropped, as it was not found on the page";

/** The findings without a model's ungrounded values. List items move up, and their evidence moves with them. */
export function dropUngrounded({ value, evidence: known }: Findings): Findings {
  const evidence: Record<string, Evidence> = {};
  const warnings: Problem[] = [];

  function keepItems(list: unknown[], from: string, to: string): unknown[] {
    const items: unknown[] = [];
    for (const [index, item] of list.entries()) {
      const earlier = warnings.length;
      const kept = keep(item, `${from}/${index}`, `${to}/${items.length}`);
      if (kept !== undefined) items.push(kept);
      // Its place now belongs to the next item, so the warning goes to the list.
      else warnings.splice(earlier, Infinity, { path: to, message: ITEM_DROPPED });
    }
    return items;
  }

  function keep(given: unknown, from: string, to: string): unknown {
    if (Array.isArray(given)) {
      const items = keepItems(given, from, to);
      return items.length || !given.length ? items : undefined;
    }
    if (isRecord(given)) {
      const entries = Object.entries(given).map(([key, child]) => [
        key,
        keep(child, from + pointerStep(key), to + pointerStep(key)),
      ]);
      const kept = entries.filter(([, child]) => child !== undefined);
      return kept.length || !entries.length ? Object.fromEntries(kept) : undefined;
    }
    const source = known[from];
    if (source?.method === 'model' && !source.grounded) {
      warnings.push({ path: to, message: DROPPED });
      return undefined;
    }
    if (source) evidence[to] = source;
    return given;
  }

  return { value: keep(value, '', ''), evidence, warnings };
}
