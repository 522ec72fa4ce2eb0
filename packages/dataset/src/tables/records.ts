import { type Column, type Dataset, LIMITS } from '@sheaf/contract';
import { type ColumnType, fieldOf, typeOfSchema } from '../types/column-type.ts';
import { ObservedType } from '../types/observed-type.ts';
import { distinctNames } from './names.ts';
import { type RecordParts, recordPartsOf } from './record-parts.ts';
import { type Entry, eachEntry, isDocument, type Table } from './table.ts';

type Origin = 'extracted' | 'enriched';
const ORIGINS = ['extracted', 'enriched'] as const;

interface Source {
  name: string;
  type: ColumnType;
  read(parts: RecordParts, entry: Entry, index: number): unknown;
}

const PAGE_KEYS: Source[] = [
  { name: 'page', type: { kind: 'integer' }, read: (_, __, index) => index },
  { name: 'url', type: { kind: 'text' }, read: (_, entry) => (isDocument(entry) ? entry.metadata.url : null) },
  { name: 'chunk', type: { kind: 'integer' }, read: ({ chunk }) => chunk },
];
const ROW_KEYS: Source[] = [{ name: 'row', type: { kind: 'integer' }, read: ({ enriched }) => enriched?.index }];
const OUTCOMES: Source[] = [
  { name: 'kept', type: { kind: 'boolean' }, read: ({ enriched }) => enriched?.kept },
  { name: 'errors', type: { kind: 'json' }, read: ({ enriched }) => enriched?.errors },
];

const valuesOf = (parts: RecordParts, origin: Origin) =>
  (origin === 'extracted' ? parts.extracted : parts.enriched?.values) ?? {};

/** Finds the columns of `records`: those that are declared, widened and added to until every value has a place. */
export class RecordSurvey {
  /** How many records were seen. */
  count = 0;
  /** Those that no filter dropped. */
  kept = 0;
  readonly #kind: Dataset['kind'];
  readonly #types = { extracted: new Map<string, ObservedType>(), enriched: new Map<string, ObservedType>() };
  #overflows = false;

  constructor({ kind, recordColumns }: Pick<Dataset, 'kind' | 'recordColumns'>) {
    this.#kind = kind;
    for (const column of recordColumns)
      this.#typeFor(kind === 'enrich' ? 'enriched' : 'extracted', column.name, column);
  }

  #typeFor(origin: Origin, name: string, column?: Column): ObservedType | undefined {
    const types = this.#types[origin];
    if (types.has(name)) return types.get(name);
    if (types.size >= LIMITS.recordColumns) {
      this.#overflows = true;
      return undefined;
    }
    const vector = column?.embedding && { kind: 'vector' as const, ...column.embedding };
    return types.set(name, new ObservedType(vector ?? typeOfSchema(column?.schema))).get(name);
  }

  add(entry: Entry): void {
    if (isDocument(entry))
      for (const column of entry.enrich?.columns ?? []) this.#typeFor('enriched', column.name, column);
    for (const parts of recordPartsOf(entry, this.#kind)) {
      this.count++;
      if (parts.enriched?.kept !== false) this.kept++;
      for (const origin of ORIGINS)
        for (const [name, value] of Object.entries(valuesOf(parts, origin))) this.#typeFor(origin, name)?.add(value);
    }
  }

  #overflowOf(parts: RecordParts): unknown {
    const rest = ORIGINS.flatMap((origin) =>
      Object.entries(valuesOf(parts, origin)).filter(([name]) => !this.#types[origin].has(name)),
    );
    return rest.length ? Object.fromEntries(rest) : null;
  }

  /** Holds the entries that were added, and no others. */
  table(onlyKept = false, withOutcomes = true): Table {
    const keys = this.#kind === 'enrich' ? ROW_KEYS : PAGE_KEYS;
    const fields = ORIGINS.flatMap((origin) =>
      [...this.#types[origin]].map(
        ([name, { type }]): Source => ({ name, type, read: (parts) => fieldOf(valuesOf(parts, origin), name) }),
      ),
    );
    const other: Source = { name: 'other_fields', type: { kind: 'json' }, read: (parts) => this.#overflowOf(parts) };
    const values = [...fields, ...(this.#overflows ? [other] : [])];
    const outcomes = withOutcomes && this.#types.enriched.size ? OUTCOMES : [];
    const sources = [...keys, ...values, ...outcomes];
    // The table's own columns keep their names, so that `WHERE kept` never reads a field of that name.
    const byRight = [...keys, ...outcomes, ...values];
    const names = new Map(distinctNames(byRight.map(({ name }) => name)).map((name, at) => [byRight[at], name]));
    return {
      columns: sources.map((source) => ({ name: names.get(source) ?? source.name, type: source.type })),
      rowsOf: (entry, index) =>
        recordPartsOf(entry, this.#kind)
          .filter(({ enriched }) => !onlyKept || enriched?.kept !== false)
          .map((parts) => sources.map(({ read }) => read(parts, entry, index) ?? null)),
    };
  }
}

type Records = Pick<Dataset, 'kind' | 'recordColumns' | 'each'>;

async function surveyOf(dataset: Records): Promise<RecordSurvey> {
  const survey = new RecordSurvey(dataset);
  for await (const [entry] of eachEntry(dataset)) survey.add(entry);
  return survey;
}

/** Reads the whole dataset once. `count` is the number of records, kept or not. */
export async function recordsTable(dataset: Records, onlyKept = false): Promise<Table & { count: number }> {
  const survey = await surveyOf(dataset);
  return { ...survey.table(onlyKept), count: survey.count };
}

/** The records that were kept, as the input of an enrich job, which will have a `kept` and `errors` of its own. */
export async function recordsToEnrich(dataset: Records): Promise<Table & { count: number }> {
  const survey = await surveyOf(dataset);
  return { ...survey.table(true, false), count: survey.kept };
}
