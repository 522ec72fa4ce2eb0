import Type, { type Static } from 'typebox';
import { Closed, Text } from './builders.ts';
import { clientProperties, v2OptionProperties } from './scrape.ts';

export const ParseBody = Closed(
  {
    html: Text('The page. Leave it out when a file is uploaded.'),
    url: Text('Where the content came from. Relative links are resolved against it; it is not fetched.'),
    ...clientProperties,
    ...v2OptionProperties,
  },
  { examples: [{ html: '<h1>Harvest</h1><p>Early this year.</p>' }] },
);
export type ParseBody = Static<typeof ParseBody>;

export const ParseUpload = Type.Object({
  file: Type.String({ format: 'binary' }),
  options: Text('The keys of the JSON form, as a JSON string.'),
});

const Strings = Type.Array(Type.String());

export const FileKindsAnswer = Type.Object(
  {
    success: Type.Literal(true),
    data: Type.Object({
      formats: Type.Array(
        Type.Object({
          format: Type.String(),
          kind: Type.String(),
          extensions: Strings,
          mimeTypes: Strings,
          available: Type.Boolean(),
        }),
      ),
    }),
  },
  { description: 'The kinds of file that can be read.' },
);
