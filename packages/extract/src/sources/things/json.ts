import { isRecord } from '@sheaf/contract';
import { type Thing, type Value, withoutPrefix } from '../fact.ts';
import { machineFact } from './text.ts';

type Json = Record<string, unknown>;

/** Lists in lists are rare, and never deeper than this. */
const LIST_DEPTH = 3;

/** Every object in a parsed value, parents first, with the key that it stands under. */
export function* objectsIn(root: unknown): Generator<[Json, string]> {
  const queue: [unknown, string][] = [[root, '']];
  for (const [value, key] of queue) {
    if (Array.isArray(value)) {
      for (const item of value) if (typeof item === 'object') queue.push([item, '']);
    } else if (isRecord(value)) {
      yield [value, key];
      for (const name in value) if (typeof value[name] === 'object') queue.push([value[name], name]);
    }
  }
}

/** Reads JSON as things, following `@id` references. Values are decoded only when they are asked for. */
export class JsonGraph {
  readonly #byId = new Map<unknown, Json>();
  readonly #things = new Map<Json, Thing>();

  constructor(linkedData: unknown[] = []) {
    for (const [node] of objectsIn(linkedData)) {
      const known = this.#byId.get(node['@id']);
      const isFuller = !known || Object.keys(node).length > Object.keys(known).length;
      if (typeof node['@id'] === 'string' && node['@id'] && isFuller) this.#byId.set(node['@id'], node);
    }
  }

  valuesOf(json: unknown, unwraps = true): Value[] {
    return [json].flat(LIST_DEPTH).flatMap((one): Value[] => {
      if (typeof one === 'string') return machineFact(one);
      if (typeof one === 'number' || typeof one === 'boolean') return machineFact(String(one));
      if (!isRecord(one)) return [];
      const literal = unwraps ? (one['@value'] ?? one['@list']) : undefined;
      return literal === undefined ? [this.thingOf(one)] : this.valuesOf(literal, false);
    });
  }

  thingOf(written: Json): Thing {
    const isReference = Object.keys(written).every((key) => key.startsWith('@') || key === 'name');
    const node = (isReference && !written['@graph'] && this.#byId.get(written['@id'])) || written;
    const thing = this.#things.get(node) ?? this.#describe(node);
    this.#things.set(node, thing);
    return thing;
  }

  #describe(node: Json): Thing {
    const keys = Object.keys(node);
    const written = new Map(keys.map((key) => [withoutPrefix(key).toLowerCase(), node[key]]));
    const read = new Map<string, Value[]>();
    return {
      types: [node['@type']].flat().flatMap((type) => (typeof type === 'string' ? withoutPrefix(type) : [])),
      keys: keys.filter((key) => !key.startsWith('@')).map(withoutPrefix),
      get: (key) => {
        const values = read.get(key) ?? this.valuesOf(written.get(key.toLowerCase()));
        read.set(key, values);
        return values;
      },
    };
  }
}
