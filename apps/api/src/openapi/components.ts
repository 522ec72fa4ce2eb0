import { isRecord } from '@sheaf/contract';
import { MEMBER_ENDINGS, SHAPES } from './names.ts';
import { type Node, nodeAt, nodesIn, schemaAt, tagOf } from './places.ts';

const capitalized = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

/** A shape is the same whatever one place says about it. */
const shapeOf = ({ description: _, ...shape }: Node) => JSON.stringify(shape);

/** Each operation's JSON body and answer, by the name that it has unless `SHAPES` gives it another. */
function wholesOf(operations: Node[]): [string, Node][] {
  return operations.flatMap((operation) =>
    Object.entries({ Body: operation.requestBody, Answer: nodeAt(operation, 'responses', '200') }).flatMap(
      ([ending, part]): [string, Node][] => {
        const schema = nodeAt(part, 'content', 'application/json', 'schema');
        return schema ? [[capitalized(String(operation.operationId)) + ending, schema]] : [];
      },
    ),
  );
}

/** Every schema that gets a name. Of two with one shape, the first gives it. */
function candidatesOf(declared: [string, Node][], wholes: [string, Node][]): [string, Node][] {
  const roots = new Map([...declared, ...wholes]);
  const shapes = Object.entries(SHAPES).map(([name, place]): [string, Node] => {
    const schema = schemaAt(roots, place);
    roots.set(name, schema);
    return [name, schema];
  });
  const members = Object.entries(MEMBER_ENDINGS).flatMap(([union, ending]) =>
    nodesIn(schemaAt(roots, union).anyOf).flatMap((member): [string, Node][] => {
      const tag = tagOf(member);
      return tag ? [[capitalized(tag) + ending, member]] : [];
    }),
  );
  return [...declared, ...shapes, ...members, ...wholes];
}

/** Moves shared shapes out of `operations`, which are changed, and gives the document's `components.schemas`. */
export function nameSchemas(operations: Node[], declared: Node): Node {
  const own = Object.entries(declared).filter((entry): entry is [string, Node] => isRecord(entry[1]));
  const named = new Map<string, [string, Node]>();
  for (const candidate of candidatesOf(own, wholesOf(operations))) {
    const shape = shapeOf(candidate[1]);
    if (!named.has(shape)) named.set(shape, candidate);
  }

  const within = (node: Node): Node =>
    Object.fromEntries(Object.entries(node).map(([key, part]) => [key, refer(part)]));
  function refer(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(refer);
    if (!isRecord(value)) return value;
    const [name] = named.get(shapeOf(value)) ?? [];
    if (!name) return within(value);
    return { $ref: `#/components/schemas/${name}`, ...('description' in value && { description: value.description }) };
  }

  const schemas = Object.fromEntries([...named.values()].map(([name, schema]) => [name, within(schema)]));
  for (const operation of operations) Object.assign(operation, within(operation));
  return schemas;
}
