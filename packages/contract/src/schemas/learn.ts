import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { AnyObject, Closed, MapOf, Text } from './builders.ts';
import { extractorProperties, modelChoiceProperties, Usage } from './extraction.ts';
import { UrlPatterns } from './extractors.ts';
import { clientProperties } from './scrape.ts';

const LearnExample = Closed({
  url: Type.Optional(Type.String({ maxLength: LIMITS.urlLength, description: 'Fetched, unless `html` is given too.' })),
  html: Type.Optional(Type.String({ minLength: 1 })),
  values: Type.Optional(Type.Unknown({ description: 'What the page should give. Without it, a model is asked.' })),
});
export type LearnExample = Static<typeof LearnExample>;

export const LearnBody = Closed(
  {
    schema: AnyObject({ description: 'JSON Schema, draft 7 or 2020-12.' }),
    examples: Type.Array(LearnExample, { minItems: 1, maxItems: LIMITS.learnExamples }),
    urlPatterns: UrlPatterns,
    prompt: extractorProperties.prompt,
    ...modelChoiceProperties,
    timeout: Type.Optional(Type.Integer({ minimum: 1000, maximum: LIMITS.timeoutMs, description: 'In milliseconds.' })),
    ...clientProperties,
  },
  {
    examples: [
      {
        schema: { type: 'object', properties: { name: { type: 'string' } } },
        examples: [{ html: '<h1>Desk lamp</h1>', values: { name: 'Desk lamp' } }],
      },
    ],
  },
);
export type LearnBody = Static<typeof LearnBody>;

const FieldReport = Type.Object({
  learned: Type.Boolean(),
  reproduced: Type.Integer({ description: 'How many of the examples its selector reproduces.' }),
  examples: Type.Integer(),
  message: Text('What stood in the way.'),
});

export const LearnAnswer = Type.Object(
  {
    success: Type.Literal(true),
    data: Type.Object({
      selectors: extractorProperties.selectors,
      version: Type.Integer(),
      // Directly under a map, @fastify/swagger would take the property `examples` for the keyword, and drop it.
      fields: MapOf(Type.Intersect([FieldReport])),
      usage: Usage,
    }),
  },
  { description: 'The selectors that were saved, and how each field fared.' },
);
