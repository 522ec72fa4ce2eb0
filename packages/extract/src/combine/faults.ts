import { pointerKeys, pointerStep } from '@sheaf/contract';
import type { CompiledSchema } from '../schema/compile.ts';
import { childOf } from '../values.ts';

/** The pointer of the innermost list item that holds `path`, and the value at `path`. */
function locate(root: unknown, path: string): { item?: string; value: unknown } {
  let [value, pointer, item]: [unknown, string, string?] = [root, ''];
  for (const key of pointerKeys(path)) {
    pointer += pointerStep(key);
    if (Array.isArray(value)) item = pointer;
    value = childOf(value, key);
  }
  return { item, value };
}

/**
 * The parts of one page's value that no other page can mend, by pointer, each with its reason: a list item that breaks
 * the schema, or a wrong value outside lists. What is merely missing there may yet come from another page.
 */
export function faultsOf(root: unknown, schema: CompiledSchema): Map<string, string> {
  const faults = new Map<string, string>();
  for (const { path, message, kind } of schema.violations(root)) {
    const { item, value } = locate(root, path);
    if (item) faults.set(item, `${path} ${message}`);
    else if (kind === 'wrong' && typeof value !== 'object') faults.set(path, `${path} ${message}`);
  }
  return faults;
}
