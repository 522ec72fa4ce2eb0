import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Flag, FormatObject, Text } from './builders.ts';

const Level = (minimum: number, fallback: number, description: string) =>
  Type.Optional(Type.Integer({ minimum, maximum: 6, default: fallback, description }));

export const chunkingProperties = {
  headingLevel: Level(0, 2, 'A heading of this level or above starts a chunk, unless it directly follows another.'),
  maxTokens: Type.Optional(Type.Integer({ minimum: 16, maximum: 1_000_000, default: 512 })),
  overlapPercent: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 50,
      default: 0,
      description: 'How much of a chunk may repeat the one before.',
    }),
  ),
};

/** The formats that are computed from Markdown, whether it was scraped or supplied. */
export const structureFormats = [
  FormatObject('text', {}),
  FormatObject('tree', {}),
  FormatObject('jq', {
    query: Type.String({ minLength: 1, maxLength: LIMITS.queryLength, description: 'A jq program, run on the tree.' }),
  }),
  FormatObject('toc', { maxLevel: Level(1, 6, 'The deepest heading to list.') }),
  FormatObject('sections', {
    minLevel: Level(0, 0, 'Level 0 is the text before the first heading.'),
    maxLevel: Level(0, 6, "Deeper headings stay inside their section's content."),
    includeContent: Flag("Give each section's Markdown.", true),
    includeEmpty: Flag('Also list headings with no text of their own.', true),
    id: Text('Only this section, with its subsections.'),
  }),
  FormatObject('chunks', chunkingProperties),
  FormatObject('codeBlocks', { language: Text('Only blocks in this language.') }),
  FormatObject('linkDetails', {}),
  FormatObject('imageDetails', {}),
  FormatObject('tables', { includeCells: Flag('Also list every cell with its place.', false) }),
  FormatObject('stats', {}),
  FormatObject('validation', {}),
] as const;

export type StructureFormat = Static<(typeof structureFormats)[number]>;
