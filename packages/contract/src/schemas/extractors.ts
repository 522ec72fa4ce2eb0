import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Closed, Text } from './builders.ts';
import { extractorProperties } from './extraction.ts';
import { clientProperties } from './scrape.ts';

export const UrlPatterns = Type.Optional(
  Type.Array(Type.String({ minLength: 1, maxLength: LIMITS.patternLength }), {
    maxItems: LIMITS.urlPatterns,
    description:
      'Globs on the path or the whole URL, by which `extractor: "auto"` picks. `*` is any run of characters.',
  }),
);

const definitionProperties = { ...extractorProperties, urlPatterns: UrlPatterns };
const ExtractorDefinition = Closed(definitionProperties);
export type ExtractorDefinition = Static<typeof ExtractorDefinition>;

const ExtractorHealth = Type.Object(
  {
    pages: Type.Integer({ description: 'Pages that its learned selectors were tried on.' }),
    driftedPages: Type.Integer(),
    spotChecks: Type.Integer(),
    relearned: Type.Integer({ description: 'Versions that Sheaf saved by itself.' }),
    lastDriftAt: Text(),
    lastDriftPaths: Type.Optional(Type.Array(Type.String())),
  },
  { description: 'Of an extractor with learned selectors, over all its versions.' },
);
export type ExtractorHealth = Static<typeof ExtractorHealth>;

const savedProperties = {
  health: Type.Optional(ExtractorHealth),
  name: Type.String(),
  version: Type.Integer(),
  builtIn: Type.Boolean(),
  updatedAt: Text(),
};
const Extractor = Type.Object({ ...savedProperties, ...definitionProperties });
export type Extractor = Static<typeof Extractor>;

const Unused = Type.Optional(
  Type.Unknown({ description: 'Ignored, so that what GET gave can be edited and sent back.' }),
);

export const ExtractorBody = Closed(
  {
    ...definitionProperties,
    ...clientProperties,
    name: Unused,
    version: Unused,
    builtIn: Unused,
    updatedAt: Unused,
    health: Unused,
  },
  { examples: [{ selectors: { title: 'h1' }, urlPatterns: ['/articles/*'] }] },
);
export type ExtractorBody = Static<typeof ExtractorBody>;

export const ExtractorParams = Type.Object({
  name: Type.String({
    pattern: '^[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,99}$',
    description: 'Up to 100 letters, digits and _ . -',
  }),
});
export type ExtractorParams = Static<typeof ExtractorParams>;

export const ExtractorQuery = Closed({ version: Type.Optional(Type.Integer({ minimum: 1 })) });
export type ExtractorQuery = Static<typeof ExtractorQuery>;

const success = Type.Literal(true);
export const ExtractorAnswer = Type.Object({ success, data: Extractor }, { description: 'The extractor.' });
export const ExtractorListAnswer = Type.Object({ success, data: Type.Array(Extractor) }, { description: 'By name.' });
export const DoneAnswer = Type.Object({ success }, { description: 'Done.' });
