import { isRecord } from '@sheaf/contract';
import { type ColumnType, canBeStruct, MOST_DEPTH } from './column-type.ts';

const DATE = /^\d{4}-\d\d-\d\d$/;
const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)$/;

/** `Date` would take the 30th of February for a day in March. */
const isDate = (text: string) => DATE.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
const isTimestamp = (text: string) =>
  TIMESTAMP.test(text) && isDate(text.slice(0, 10)) && !Number.isNaN(Date.parse(text));

/** A type that starts as what was declared, if anything was, and widens until it holds every value that it is shown. */
export class ObservedType {
  #kind?: ColumnType['kind'];
  #item?: ObservedType;
  #dimensions?: number;
  #model?: string;
  readonly #fields = new Map<string, ObservedType>();

  constructor(declared?: ColumnType) {
    // A schema that says nothing leaves the type to the values.
    if (!declared || declared.kind === 'json') return;
    this.#kind = declared.kind;
    if (declared.kind === 'vector') [this.#dimensions, this.#model] = [declared.dimensions, declared.model];
    if (declared.kind === 'list') this.#item = new ObservedType(declared.item);
    if (declared.kind === 'struct')
      for (const { name, type } of declared.fields) this.#fields.set(name, new ObservedType(type));
  }

  add(value: unknown, depth = 0): void {
    if (value === null || value === undefined || this.#kind === 'json') return;
    if (depth > MOST_DEPTH) this.#kind = 'json';
    else if (Array.isArray(value)) this.#addList(value, depth);
    else if (isRecord(value)) this.#addObject(value, depth);
    else this.#kind = this.#scalarKind(value);
  }

  #scalarKind(value: unknown): ColumnType['kind'] {
    const kind = this.#kind;
    if (typeof value === 'string') {
      if ((kind === 'date' && isDate(value)) || (kind === 'timestamp' && isTimestamp(value))) return kind;
      return !kind || kind === 'text' || kind === 'date' || kind === 'timestamp' ? 'text' : 'json';
    }
    if (typeof value === 'boolean') return !kind || kind === 'boolean' ? 'boolean' : 'json';
    if (!kind || kind === 'integer') return Number.isSafeInteger(value) ? 'integer' : 'number';
    return kind === 'number' ? kind : 'json';
  }

  #addList(items: unknown[], depth: number): void {
    if (this.#kind === 'vector') {
      this.#dimensions ??= items.length;
      if (items.length && items.length === this.#dimensions && items.every((item) => typeof item === 'number')) return;
      this.#kind = 'list';
      this.#item = new ObservedType({ kind: 'number' });
    }
    this.#kind = !this.#kind || this.#kind === 'list' ? 'list' : 'json';
    this.#item ??= new ObservedType();
    for (const item of items) this.#item.add(item, depth + 1);
  }

  #addObject(object: Record<string, unknown>, depth: number): void {
    const entries = Object.entries(object);
    const added = entries.map(([name]) => name).filter((name) => !this.#fields.has(name));
    const fits = !added.length || canBeStruct([...this.#fields.keys(), ...added]);
    this.#kind = fits && (!this.#kind || this.#kind === 'struct') ? 'struct' : 'json';
    if (this.#kind === 'json') return;
    for (const name of added) this.#fields.set(name, new ObservedType());
    for (const [name, value] of entries) this.#fields.get(name)?.add(value, depth + 1);
  }

  get type(): ColumnType {
    const kind = this.#kind ?? 'text';
    if (kind === 'vector') return { kind, dimensions: this.#dimensions, model: this.#model };
    if (kind === 'list') return { kind, item: this.#item?.type ?? { kind: 'text' } };
    if (kind !== 'struct') return { kind };
    const fields = [...this.#fields].map(([name, { type }]) => ({ name, type }));
    return fields.length ? { kind, fields } : { kind: 'json' };
  }
}
