import { pointerKeys } from '@sheaf/contract';
import { childOf } from '../values.ts';
import { type Schema, subschemas } from './subschemas.ts';

/** Stands in for the address of a schema that has no `$id`. Nothing is ever fetched. */
const BASE = 'sheaf://schema/';

/** Returns a function from a subschema to the target of its `$ref`, within `root`. */
export function referenceResolver(root: Schema): (from: Schema) => unknown {
  const named = new Map<string, Schema>([[BASE, root]]);
  const bases = new Map<Schema, string>();
  const enclosing: { depth: number; base: string }[] = [];
  for (const [schema, path] of subschemas(root)) {
    while ((enclosing.at(-1)?.depth ?? -1) >= path.length) enclosing.pop();
    let base = enclosing.at(-1)?.base ?? BASE;
    if (typeof schema.$id === 'string' && URL.canParse(schema.$id, base)) {
      const id = new URL(schema.$id, base).href.replace(/#$/, '');
      named.set(id, schema);
      base = id.split('#')[0] ?? id;
      enclosing.push({ depth: path.length, base });
    }
    if (typeof schema.$anchor === 'string') named.set(`${base}#${schema.$anchor}`, schema);
    bases.set(schema, base);
  }

  return (from) => {
    const base = bases.get(from) ?? BASE;
    if (typeof from.$ref !== 'string' || !URL.canParse(from.$ref, base)) return undefined;
    const { href } = new URL(from.$ref, base);
    const [address = '', fragment = ''] = href.split('#');
    if (fragment && !fragment.startsWith('/')) return named.get(href);
    return pointerKeys(decodeURIComponent(fragment)).reduce<unknown>(childOf, named.get(address));
  };
}
