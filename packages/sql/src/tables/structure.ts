import { type Document, SheafError, type SqlTable, type StructureFormat, type StructureResults } from '@sheaf/contract';
import type { ColumnType, TableColumn } from '@sheaf/dataset';
import { makeStructure, parseMarkdown } from '@sheaf/markdown';

export type StructureTableName = Exclude<SqlTable, 'pages' | 'records' | 'failures'>;

export const columnsOf = (kinds: Record<string, 'text' | 'integer' | 'boolean' | 'timestamp'>): TableColumn[] =>
  Object.entries(kinds).map(([name, kind]) => ({ name, type: { kind } satisfies ColumnType }));

interface StructureTable {
  format: StructureFormat;
  /** After `page` and `url`. */
  columns: TableColumn[];
  rowsOf(results: StructureResults): unknown[][];
}

const TABLES: Record<StructureTableName, StructureTable> = {
  sections: {
    format: { type: 'sections' },
    columns: columnsOf({
      section: 'integer',
      id: 'text',
      parent_id: 'text',
      level: 'integer',
      title: 'text',
      breadcrumb: 'text',
      content: 'text',
      start_line: 'integer',
      end_line: 'integer',
    }),
    rowsOf: ({ sections = [] }) =>
      sections.map(({ id, parentId, level, title, breadcrumb, content, startLine, endLine }, index) => {
        return [index, id, parentId, level, title, breadcrumb, content, startLine, endLine];
      }),
  },
  chunks: {
    format: { type: 'chunks' },
    columns: columnsOf({ chunk: 'integer', heading: 'text', breadcrumb: 'text', content: 'text', tokens: 'integer' }),
    rowsOf: ({ chunks = [] }) =>
      chunks.map(({ index, heading, breadcrumb, content, tokens }) => [index, heading, breadcrumb, content, tokens]),
  },
  code_blocks: {
    format: { type: 'codeBlocks' },
    columns: columnsOf({ language: 'text', info: 'text', code: 'text', line: 'integer' }),
    rowsOf: ({ codeBlocks = [] }) => codeBlocks.map(({ language, info, code, line }) => [language, info, code, line]),
  },
  links: {
    format: { type: 'linkDetails' },
    columns: columnsOf({ href: 'text', text: 'text', title: 'text', line: 'integer' }),
    rowsOf: ({ linkDetails = [] }) => linkDetails.map(({ url, text, title, line }) => [url, text, title, line]),
  },
  images: {
    format: { type: 'imageDetails' },
    columns: columnsOf({ src: 'text', alt: 'text', title: 'text', line: 'integer' }),
    rowsOf: ({ imageDetails = [] }) => imageDetails.map(({ url, alt, title, line }) => [url, alt, title, line]),
  },
  table_cells: {
    format: { type: 'tables' },
    columns: columnsOf({
      table_index: 'integer',
      row_index: 'integer',
      column_index: 'integer',
      header: 'text',
      value: 'text',
      line: 'integer',
    }),
    rowsOf: ({ tables = [] }) =>
      tables.flatMap(({ index, headers, rows, line }) =>
        rows.flatMap((cells, row) => cells.map((value, column) => [index, row, column, headers[column], value, line])),
      ),
  },
};

export const isStructureTable = (name: SqlTable): name is StructureTableName => Object.hasOwn(TABLES, name);

export const structureColumns = (name: StructureTableName): TableColumn[] => [
  ...columnsOf({ page: 'integer', url: 'text' }),
  ...TABLES[name].columns,
];

/**
 * What these tables are made from: one parse of the page's Markdown or, with none, the formats that it has. Its own
 * chunks always stand, since its records are numbered by them.
 */
export async function structureOf(document: Document, names: StructureTableName[]): Promise<StructureResults> {
  const formats = names.filter((name) => name !== 'chunks' || !document.chunks).map((name) => TABLES[name].format);
  if (document.markdown === undefined || !formats.length) return document;
  try {
    return { ...document, ...(await makeStructure(parseMarkdown(document.markdown, { metadata: {} }), formats)) };
  } catch (error) {
    if (!(error instanceof SheafError)) throw error;
    throw new SheafError(
      error.code,
      `${document.metadata.url} cannot be read into ${names.join(', ')}. ${error.message}`,
    );
  }
}

function rowsOrAddresses(name: StructureTableName, document: Document, results: StructureResults): unknown[][] {
  if (name === 'links' && !results.linkDetails) return (document.links ?? []).map((href) => [href]);
  if (name === 'images' && !results.imageDetails) return (document.images ?? []).map((src) => [src]);
  return TABLES[name].rowsOf(results);
}

export const structureRows = (name: StructureTableName, document: Document, page: number, results: StructureResults) =>
  rowsOrAddresses(name, document, results).map((row) => [page, document.metadata.url, ...row]);
