import Type from 'typebox';
import { ErrorCodeName } from './builders.ts';
import { Document } from './document.ts';
import { EVENT_COMPONENTS } from './events.ts';
import { SelectorsSchema } from './extraction.ts';
import { MarkdownResults } from './markdown.ts';
import { TocEntrySchema } from './structure-results.ts';
import { TREE_COMPONENTS } from './tree-schema.ts';

const Success = Type.Literal(true);

const errorProperties = {
  success: Type.Literal(false),
  code: ErrorCodeName,
  error: Type.String({ description: 'The cause and the cure.' }),
  details: Type.Optional(
    Type.Array(
      Type.Object({
        code: Type.String(),
        path: Type.Array(Type.Union([Type.String(), Type.Integer()])),
        message: Type.String(),
        keys: Type.Optional(Type.Array(Type.String())),
      }),
    ),
  ),
};

/** Schemas that others refer to by `$id`. They are the components of the OpenAPI document. */
export const NAMED_SCHEMAS = [
  Type.Object(errorProperties, { $id: 'Error' }),
  { ...Document, $id: 'Document' },
  SelectorsSchema,
  MarkdownResults,
  TocEntrySchema,
  ...TREE_COMPONENTS,
  ...EVENT_COMPONENTS,
] as const;

export const ERROR_ANSWERS = {
  '4xx': Type.Ref('Error#', { description: 'The request cannot be served as it is.' }),
  '5xx': Type.Ref('Error#', { description: 'The site, or Sheaf, failed.' }),
};

const DocumentRef = Type.Ref('Document#');

export const ScrapeAnswer = Type.Union(
  [
    Type.Object({ success: Success, data: DocumentRef }),
    Type.Object({
      success: Success,
      id: Type.String(),
      url: Type.String({ description: 'Where to read the result.' }),
    }),
  ],
  { description: 'The document or, with `async`, the id of its job.' },
);

export const ScrapeStatusAnswer = Type.Union(
  [
    Type.Object({ success: Success, status: Type.Literal('scraping') }),
    Type.Object({ success: Success, status: Type.Literal('completed'), data: DocumentRef }),
    Type.Object({ ...errorProperties, status: Type.Literal('failed') }),
  ],
  { description: 'The state of the scrape, and its result once it has one.' },
);

export const StatusAnswer = Type.Object({ success: Success, status: Type.String() }, { description: 'All is well.' });

export const DocumentAnswer = Type.Object({ success: Success, data: DocumentRef }, { description: 'The document.' });
