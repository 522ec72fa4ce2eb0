import Type, { type Static, type TSchema } from 'typebox';
import { AnyObject, MapOf, Nullable, OneOfStrings, Text } from './builders.ts';
import type { DocumentNode } from './tree.ts';

const Count = Type.Integer();
const Line = Type.Integer({ description: 'In `markdown`, from 1.' });
const MaybeText = Nullable(Type.String());
const ListOf = <Item extends TSchema>(item: Item) => Type.Optional(Type.Array(item));

export interface TocEntry {
  id: string;
  level: number;
  title: string;
  children: TocEntry[];
}

const TocEntryRef = Type.Unsafe<TocEntry>({ $ref: 'TocEntry#' });
export const TocEntrySchema = Type.Object(
  { id: Type.String(), level: Count, title: Type.String(), children: Type.Array(TocEntryRef) },
  { $id: 'TocEntry' },
);

const Section = Type.Object({
  id: Type.String(),
  level: Count,
  title: Type.String(),
  content: Text(),
  parentId: MaybeText,
  breadcrumb: Type.String(),
  startLine: Line,
  endLine: Line,
});
export type Section = Static<typeof Section>;

const Chunk = Type.Object({
  index: Count,
  content: Type.String(),
  heading: MaybeText,
  breadcrumb: Type.String(),
  tokens: Count,
  start: Type.Integer({ description: 'A UTF-16 index into `markdown`.' }),
  end: Count,
});
export type Chunk = Static<typeof Chunk>;

const Table = Type.Object({
  index: Count,
  line: Line,
  headers: Type.Array(Type.String()),
  alignments: Type.Array(Nullable(OneOfStrings(['left', 'center', 'right']))),
  rows: Type.Array(Type.Array(Type.String())),
  records: Type.Array(MapOf(Type.String())),
  cells: ListOf(
    Type.Object({ rowType: OneOfStrings(['header', 'data']), row: Count, column: Count, value: Type.String() }),
  ),
});
export type Table = Static<typeof Table>;

const Stats = Type.Object({
  words: Count,
  characters: Count,
  lines: Count,
  headings: Count,
  codeBlocks: Count,
  links: Count,
  images: Count,
  tables: Count,
  tokens: Count,
  readingMinutes: Type.Number(),
});

export const structureResultProperties = {
  text: Text(),
  tree: Type.Optional(Type.Unsafe<DocumentNode>({ $ref: 'Tree#' })),
  jq: ListOf(Type.Unknown()),
  toc: ListOf(TocEntryRef),
  sections: ListOf(Section),
  chunks: ListOf(Chunk),
  codeBlocks: ListOf(Type.Object({ language: MaybeText, info: MaybeText, code: Type.String(), line: Line })),
  linkDetails: ListOf(
    Type.Object({ text: Type.String(), url: Type.String(), title: MaybeText, isReference: Type.Boolean(), line: Line }),
  ),
  imageDetails: ListOf(Type.Object({ alt: Type.String(), url: Type.String(), title: MaybeText, line: Line })),
  tables: ListOf(Table),
  stats: Type.Optional(Stats),
  validation: Type.Optional(
    Type.Object({ valid: Type.Boolean(), problems: Type.Array(Type.Object({ line: Line, message: Type.String() })) }),
  ),
};
const StructureResults = Type.Object(structureResultProperties);
export type StructureResults = Static<typeof StructureResults>;

export const Transcript = Type.Array(
  Type.Object({
    speaker: MaybeText,
    start: Nullable(Type.Number()),
    end: Nullable(Type.Number()),
    text: Type.String(),
  }),
  { description: 'Times are in seconds.' },
);

export const StructuredData = Type.Object({
  jsonLd: Type.Array(Type.Unknown()),
  microdata: Type.Array(AnyObject()),
  openGraph: MapOf(Type.Union([Type.String(), Type.Array(Type.String())])),
});
export type StructuredData = Static<typeof StructuredData>;
