import { isRecord, pointerKeys } from './json.ts';
import type { Column } from './schemas/enrich.ts';

type Schema = Record<string, unknown>;

// References followed and wrappers opened for one value. Real schemas need two or three; a cycle never ends.
const MOST_STEPS = 16;

function target(reference: string, root: Schema): unknown {
  if (!reference.startsWith('#')) return undefined;
  return pointerKeys(reference).reduce<unknown>((node, key) => (isRecord(node) ? node[key] : undefined), root);
}

/** A schema without its local references and without the ways of allowing null. Empty if it says nothing plain. */
export function plainSchema(schema: unknown, root: Schema): Schema {
  let node = schema;
  for (let step = 0; step < MOST_STEPS && isRecord(node); step++) {
    const choices = node.anyOf ?? node.oneOf ?? node.allOf;
    if (typeof node.$ref === 'string') node = target(node.$ref, root);
    else if (Array.isArray(choices) && node.type === undefined) {
      const kept = choices.filter((choice) => !isRecord(choice) || choice.type !== 'null');
      node = kept.length === 1 ? kept[0] : undefined;
    } else {
      const types = [node.type].flat().filter((type) => type !== 'null');
      return { ...node, type: types.length === 1 ? types[0] : undefined };
    }
  }
  return {};
}

/** The fields of the object that a schema describes, or of the items of its list. Each keeps the definitions. */
export function columnsOfSchema(root: Schema = {}): Column[] {
  const top = plainSchema(root, root);
  const { properties } = top.type === 'array' ? plainSchema(top.items, root) : top;
  const { $defs, definitions } = root;
  return Object.entries(isRecord(properties) ? properties : {}).map(([name, schema]) => ({
    name,
    schema: { ...plainSchema(schema, root), $defs, definitions },
  }));
}
