import { isRecord, type Problem, pointerStep } from '@sheaf/contract';
import type { CompiledSchema } from '../schema/compile.ts';
import { faultsOf } from './faults.ts';
import type { Share } from './types.ts';

/** A page's share without its faulty parts. Evidence and warnings follow the items that move up. */
export function soundPartOf(share: Share, schema: CompiledSchema): { share: Share; dropped: Problem[] } {
  const faults = faultsOf(share.value, schema);
  if (!faults.size) return { share, dropped: [] };
  const evidence: Share['evidence'] = {};
  const moves = new Map([['', '']]);
  const copy = (value: unknown, from: string, to: string): unknown => {
    moves.set(from, to);
    const known = share.evidence[from];
    if (known) evidence[to] = known;
    if (!isRecord(value) && !Array.isArray(value)) return value;
    const kept = Object.entries(value).filter(([key]) => !faults.has(from + pointerStep(key)));
    if (Array.isArray(value)) return kept.map(([key, item], index) => copy(item, `${from}/${key}`, `${to}/${index}`));
    return Object.fromEntries(
      kept.map(([key, child]) => [key, copy(child, from + pointerStep(key), to + pointerStep(key))]),
    );
  };
  const value = faults.has('') ? undefined : copy(share.value, '', '');
  const warnings = share.warnings.flatMap(({ path, message }) => {
    const moved = moves.get(path);
    return moved === undefined ? [] : { path: moved, message };
  });
  const dropped = [...faults].map(([pointer, reason]) => ({
    path: '',
    message: `${pointer} of ${share.url} was left out, since ${reason}`,
  }));
  return { share: { url: share.url, value, evidence, warnings }, dropped };
}
