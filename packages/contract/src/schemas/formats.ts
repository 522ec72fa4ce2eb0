import Type, { type Static, type TProperties } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Closed, CssSelector, OneOfStrings } from './builders.ts';
import { jsonOptionProperties } from './extraction.ts';

const FormatObject = <Name extends string, Options extends TProperties>(name: Name, options: Options) =>
  Closed({ type: Type.Literal(name), ...options });

/** These need no options, so the name alone stands for `{type: name}`. */
export const PLAIN_FORMATS = ['markdown', 'html', 'rawHtml', 'links', 'images'] as const;

export const formatObjects = [
  FormatObject('markdown', {}),
  FormatObject('html', {}),
  FormatObject('rawHtml', {}),
  FormatObject('links', {}),
  FormatObject('images', {}),
  FormatObject('attributes', {
    selectors: Type.Array(Closed({ selector: CssSelector, attribute: Type.String({ minLength: 1 }) }), {
      minItems: 1,
      maxItems: LIMITS.selectors,
    }),
  }),
  FormatObject('json', jsonOptionProperties),
] as const;

export type Format = Static<(typeof formatObjects)[number]>;
export type FormatOf<Name extends Format['type']> = Extract<Format, { type: Name }>;

export const FormatList = <const Names extends readonly string[]>(names: Names) =>
  Type.Array(Type.Unsafe<Names[number] | Format>({ anyOf: [OneOfStrings(names), ...formatObjects] }), {
    maxItems: LIMITS.formats,
    default: ['markdown'],
    description: 'What to return. Each result is under the name of its format.',
  });
