import { isRecord } from '@sheaf/contract';

export type Node = Record<string, unknown>;

/** The object under `keys`, if there is one. */
export function nodeAt(start: unknown, ...keys: string[]): Node | undefined {
  const found = keys.reduce((node, key) => (isRecord(node) ? node[key] : undefined), start);
  return isRecord(found) ? found : undefined;
}

export const nodesIn = (list: unknown): Node[] => (Array.isArray(list) ? list.filter(isRecord) : []);

/** The `type` that tells a member of a union from the others. */
export function tagOf(schema: Node): string | undefined {
  const tags = nodeAt(schema, 'properties', 'type')?.enum;
  return Array.isArray(tags) && tags.length === 1 ? String(tags[0]) : undefined;
}

function stepInto(schema: Node | undefined, step: string): Node | undefined {
  if (step === '[]') return nodeAt(schema, 'items');
  if (step === '{}') return nodeAt(schema, 'additionalProperties');
  if (step.startsWith('|')) return nodesIn(schema?.anyOf)[Number(step.slice(1))];
  return nodeAt(schema, 'properties', step.slice(1));
}

/** A place is a root's name, then steps: `.property`, `[]` for items, `{}` for a map's values, `|n` for a union's member. */
export function schemaAt(roots: ReadonlyMap<string, Node>, place: string): Node {
  const [root = '', ...steps] = place.split(/(?=[.[{|])/);
  const schema = steps.reduce(stepInto, roots.get(root));
  if (!schema) throw new Error(`The OpenAPI document has no schema at ${place}.`);
  return schema;
}
