import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { AnyObject, Closed, Nullable, Text } from './builders.ts';
import { FormatList, type MarkdownFormat, markdownFormats, type PlainName } from './formats.ts';
import { clientProperties } from './scrape.ts';
import { structureResultProperties, Transcript } from './structure-results.ts';

export const MarkdownBody = Closed(
  {
    markdown: Type.Union([Type.String(), Type.Array(Type.String(), { maxItems: LIMITS.markdownDocuments })], {
      description: 'One document, or a list of them.',
    }),
    formats: Type.Optional(FormatList<MarkdownFormat | PlainName<MarkdownFormat>>(markdownFormats, 'tree')),
    timeout: Type.Optional(Type.Integer({ minimum: 1, maximum: LIMITS.timeoutMs, description: 'Milliseconds.' })),
    ...clientProperties,
  },
  { examples: [{ markdown: '# Harvest\n\nEarly this year.', formats: ['sections', 'stats'] }] },
);
export type MarkdownBody = Static<typeof MarkdownBody>;

export const MarkdownResults = Type.Object(
  {
    markdown: Type.String({ description: 'The text that lines and offsets refer to: no BOM, and LF line ends.' }),
    html: Text('Sanitised.'),
    frontmatter: Type.Optional(Nullable(AnyObject())),
    transcript: Type.Optional(Transcript),
    ...structureResultProperties,
    warning: Text(),
  },
  { $id: 'MarkdownResults' },
);
export type MarkdownResults = Static<typeof MarkdownResults>;

const Success = Type.Object({ success: Type.Literal(true) });
const ResultsRef = Type.Ref('MarkdownResults#');

export const MarkdownAnswer = Type.Object(
  {
    ...Success.properties,
    data: Type.Union([ResultsRef, Type.Array(Type.Union([Type.Intersect([Success, ResultsRef]), Type.Ref('Error#')]))]),
  },
  { description: 'The formats or, for a list, an entry for each document with a `success` of its own.' },
);

export const FromJsonBody = Closed(
  { value: Type.Unknown({ description: 'Any JSON value.' }), ...clientProperties },
  { examples: [{ value: [{ crop: 'rye', tonnes: 4 }] }] },
);
export type FromJsonBody = Static<typeof FromJsonBody>;

export const FromJsonAnswer = Type.Object(
  { ...Success.properties, data: Type.Object({ markdown: Type.String() }) },
  { description: 'The value as Markdown.' },
);
