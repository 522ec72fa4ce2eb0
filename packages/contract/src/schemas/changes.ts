import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { MapOf, Nullable, OneOfStrings } from './builders.ts';
import { extractorProperties } from './extraction.ts';

const { schema, prompt, selectors } = extractorProperties;

export const changeTrackingProperties = {
  modes: Type.Optional(Type.Array(OneOfStrings(['git-diff', 'json']), { description: 'How to show a change.' })),
  schema,
  prompt,
  selectors,
  tag: Type.Optional(
    Nullable(Type.String({ maxLength: LIMITS.changeTagLength, description: 'Each tag has a history of its own.' })),
  ),
};

const LineNumber = (description: string) => Type.Optional(Type.Integer({ description }));

const DiffLine = Type.Object({
  type: OneOfStrings(['add', 'del', 'normal']),
  content: Type.String({ description: 'With its leading `+`, `-` or space.' }),
  add: Type.Optional(Type.Literal(true)),
  del: Type.Optional(Type.Literal(true)),
  normal: Type.Optional(Type.Literal(true)),
  ln: LineNumber('Of an added or deleted line.'),
  ln1: LineNumber('Of an unchanged line, before.'),
  ln2: LineNumber('Of an unchanged line, now.'),
});
export type DiffLine = Static<typeof DiffLine>;

const Chunk = Type.Object({ content: Type.String(), changes: Type.Array(DiffLine) });

const Diff = Type.Object({
  text: Type.String({ description: 'A unified diff of the Markdown.' }),
  json: Type.Object({
    files: Type.Array(Type.Object({ from: Type.String(), to: Type.String(), chunks: Type.Array(Chunk) })),
  }),
});
export type Diff = Static<typeof Diff>;

export const ChangeTracking = Type.Object({
  previousScrapeAt: Nullable(Type.String()),
  changeStatus: OneOfStrings(['new', 'same', 'changed', 'removed']),
  visibility: OneOfStrings(['visible', 'hidden']),
  diff: Type.Optional(Diff),
  json: Type.Optional(
    MapOf(Type.Object({ previous: Type.Unknown(), current: Type.Unknown() }), {
      description: 'The fields that differ.',
    }),
  ),
});
export type ChangeTracking = Static<typeof ChangeTracking>;
