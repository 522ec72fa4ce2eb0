import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { AnyObject, Closed, Flag, MapOf, Nullable, OneOfStrings, Text } from './builders.ts';
import { ExtractorParams } from './extractors.ts';
import { clientProperties } from './scrape.ts';

export const SQL_TABLES = [
  'pages',
  'sections',
  'chunks',
  'code_blocks',
  'links',
  'images',
  'table_cells',
  'records',
  'failures',
] as const;
export type SqlTable = (typeof SQL_TABLES)[number];

/** Enough to read at once, and few enough that a forgotten LIMIT is answered quickly. */
export const DEFAULT_SQL_ROWS = 1000;

const success = Type.Literal(true);
const Sql = Type.String({ minLength: 1, maxLength: LIMITS.sqlLength, description: "One SELECT in DuckDB's dialect." });
const Timeout = Type.Optional(
  Type.Integer({ minimum: 1, maximum: LIMITS.timeoutMs, description: 'Milliseconds, loading the tables included.' }),
);
const Version = Type.Optional(Type.Integer({ minimum: 1, description: 'Of a saved query. By default, the latest.' }));
const Description = Type.Optional(Type.String({ maxLength: LIMITS.promptLength }));

export const QueryBody = Closed(
  {
    sql: Type.Optional(Sql),
    name: Type.Optional(Type.String({ ...ExtractorParams.properties.name, description: 'A saved query, for `sql`.' })),
    version: Version,
    params: Type.Optional(
      Type.Union(
        [
          Type.Array(Type.Unknown(), { maxItems: LIMITS.sqlParameters }),
          AnyObject({ maxProperties: LIMITS.sqlParameters }),
        ],
        { description: 'A list for `?` or `$1`, an object for `$name`.' },
      ),
    ),
    limit: Type.Optional(
      Type.Integer({ minimum: 1, maximum: LIMITS.sqlRows, default: DEFAULT_SQL_ROWS, description: 'The most rows.' }),
    ),
    timeout: Timeout,
    ...clientProperties,
  },
  { examples: [{ sql: 'SELECT url, title FROM pages WHERE title ILIKE $text', params: { text: '%pricing%' } }] },
);
export type QueryBody = Static<typeof QueryBody>;

const columnProperties = { name: Type.String(), type: Type.String({ description: "DuckDB's name for it." }) };
const JobStatus = Type.String({ description: "The job's. A running job is read as far as it has come." });

export const QueryAnswer = Type.Object(
  {
    success,
    data: Type.Object({
      status: JobStatus,
      columns: Type.Array(Type.Object(columnProperties)),
      truncated: Type.Boolean({ description: 'There were more rows than `limit`.' }),
      rows: Type.Array(AnyObject({ description: "Values by their column's name." })),
    }),
  },
  { description: 'The result.' },
);

export const TablesQuery = Closed({
  table: Type.Optional(OneOfStrings(SQL_TABLES, { description: 'Only this one.' })),
  profile: Flag('Load the tables, count their rows and profile their columns.', true),
  timeout: Timeout,
});
export type TablesQuery = Static<typeof TablesQuery>;

const ColumnProfile = Type.Object({
  nulls: Type.Integer(),
  distinct: Type.Optional(Type.Integer()),
  min: Type.Optional(Type.Unknown({ description: 'Of numbers, dates and timestamps.' })),
  max: Type.Optional(Type.Unknown()),
  mean: Type.Optional(Nullable(Type.Number())),
  median: Type.Optional(Nullable(Type.Number())),
  minLength: Type.Optional(Nullable(Type.Integer({ description: 'Of texts and lists.' }))),
  maxLength: Type.Optional(Nullable(Type.Integer())),
  top: Type.Optional(
    Type.Array(Type.Object({ value: Type.Unknown(), count: Type.Integer() }), {
      description: 'The commonest values. Long texts are cut.',
    }),
  ),
});

const TableDescription = Type.Object({
  name: OneOfStrings(SQL_TABLES),
  description: Type.String(),
  rowCount: Type.Optional(Type.Integer()),
  columns: Type.Array(Type.Object({ ...columnProperties, profile: Type.Optional(ColumnProfile) })),
});

export const TablesAnswer = Type.Object(
  { success, data: Type.Object({ status: JobStatus, tables: Type.Array(TableDescription) }) },
  { description: 'The tables.' },
);

const SCALAR_TYPES = ['string', 'integer', 'number', 'boolean', 'date', 'timestamp'] as const;
export type ScalarParameterType = (typeof SCALAR_TYPES)[number];

const QueryParameter = Closed({
  type: OneOfStrings(SCALAR_TYPES),
  list: Flag('The value is a list of that type.', false),
  description: Description,
  default: Type.Optional(Type.Unknown({ description: 'Without one, the parameter is required. It may be null.' })),
});
export type QueryParameter = Static<typeof QueryParameter>;

const definitionProperties = {
  sql: Sql,
  description: Description,
  parameters: Type.Optional(
    MapOf(QueryParameter, { maxProperties: LIMITS.sqlParameters, description: 'One for each `$name` in `sql`.' }),
  ),
};
const QueryDefinition = Closed(definitionProperties);
export type QueryDefinition = Static<typeof QueryDefinition>;

const SavedQuery = Type.Object({
  name: Type.String(),
  version: Type.Integer(),
  updatedAt: Type.String(),
  ...definitionProperties,
});
export type SavedQuery = Static<typeof SavedQuery>;

const IGNORED = 'Ignored, so that what GET gave can be edited and sent back.';
export const SavedQueryBody = Closed(
  {
    ...definitionProperties,
    ...clientProperties,
    name: Text(IGNORED),
    version: Type.Optional(Type.Integer({ description: IGNORED })),
    updatedAt: Text(IGNORED),
  },
  {
    examples: [
      { sql: 'SELECT * FROM records WHERE price < $most', parameters: { most: { type: 'number', default: 20 } } },
    ],
  },
);
export type SavedQueryBody = Static<typeof SavedQueryBody>;

export const SavedQueryAnswer = Type.Object({ success, data: SavedQuery }, { description: 'The query.' });
export const SavedQueryListAnswer = Type.Object({ success, data: Type.Array(SavedQuery) }, { description: 'By name.' });
