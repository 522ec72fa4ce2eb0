import Type, { type Static, type TObject } from 'typebox';
import { LIMITS } from '../limits.ts';
import { screenshotProperties } from './actions.ts';
import { Closed, CssSelector, FormatObject, OneOfStrings } from './builders.ts';
import { changeTrackingProperties } from './changes.ts';
import { enrichFormatProperties } from './enrich.ts';
import { jsonOptionProperties, modelChoiceProperties } from './extraction.ts';
import { type StructureFormat, structureFormats } from './structure-formats.ts';

/** The formats that both a page and supplied Markdown have. */
const sharedFormats = [
  FormatObject('markdown', {}),
  FormatObject('html', {}),
  FormatObject('transcript', {}),
  ...structureFormats,
] as const;

const Question = Type.String({ minLength: 1, maxLength: LIMITS.promptLength, pattern: '\\S' });

/** The formats whose result is text that a model writes or picks. */
const proseFormats = [
  FormatObject('summary', modelChoiceProperties),
  FormatObject('question', { question: Question, ...modelChoiceProperties }),
  FormatObject('query', {
    prompt: Question,
    mode: Type.Optional(OneOfStrings(['freeform', 'directQuote'], { default: 'freeform' })),
    ...modelChoiceProperties,
  }),
  FormatObject('highlights', { query: Question, ...modelChoiceProperties }),
] as const;

export const scrapeFormats = [
  ...sharedFormats,
  FormatObject('rawHtml', {}),
  FormatObject('links', {}),
  FormatObject('images', {}),
  FormatObject('screenshot', screenshotProperties),
  FormatObject('structuredData', {}),
  FormatObject('attributes', {
    selectors: Type.Array(Closed({ selector: CssSelector, attribute: Type.String({ minLength: 1 }) }), {
      minItems: 1,
      maxItems: LIMITS.selectors,
    }),
  }),
  FormatObject('json', jsonOptionProperties),
  FormatObject('changeTracking', changeTrackingProperties),
  FormatObject('enrich', enrichFormatProperties),
  ...proseFormats,
] as const;

export const markdownFormats = [...sharedFormats, FormatObject('frontmatter', {})] as const;

export type Format = Static<(typeof scrapeFormats)[number]>;
export type ProseFormat = Static<(typeof proseFormats)[number]>;
export type MarkdownFormat = Static<(typeof markdownFormats)[number]>;
export type FormatOf<Name extends Format['type']> = Extract<Format, { type: Name }>;

/** The names that can stand for `{type: name}`, since their formats need no options. */
export type PlainName<Kind> = Kind extends { type: infer Name }
  ? { type: Name } extends Kind
    ? Exclude<Name, 'json'>
    : never
  : never;

const nameOf = ({ properties }: TObject) =>
  String(properties.type && 'const' in properties.type && properties.type.const);
const STRUCTURE_NAMES = new Set(structureFormats.map(nameOf));

export const isStructureFormat = (format: { type: string }): format is StructureFormat =>
  STRUCTURE_NAMES.has(format.type);

const PROSE_NAMES = new Set(proseFormats.map(nameOf));

export const isProseFormat = (format: { type: string }): format is ProseFormat => PROSE_NAMES.has(format.type);

export function FormatList<Entry>(formats: readonly TObject[], fallback: string, moreNames: string[] = []) {
  const plainNames = formats.filter((format) => format.required?.length === 1).map(nameOf);
  const names = OneOfStrings([...plainNames.filter((name) => name !== 'json'), ...moreNames]);
  return Type.Array(Type.Unsafe<Entry>({ anyOf: [names, ...formats] }), {
    maxItems: LIMITS.formats,
    default: [fallback],
    description: 'What to return. Each result is under the name of its format.',
  });
}
