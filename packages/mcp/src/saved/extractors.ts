import Type, { type Static } from 'typebox';
import { type Api, Fields } from '../api.ts';
import { defineTool, READS_WEB, type Tool } from '../tool.ts';
import { ExtractInput, extractionSchema, extractPage } from '../tools/extract.ts';
import { clip, portableSchema } from './portable-schema.ts';
import { toolName } from './tool-name.ts';

export const EXTRACTOR_PREFIX = 'extract_';

const Extractor = Type.Object({
  name: Type.String(),
  schema: Type.Optional(Fields),
  selectors: Type.Optional(Fields),
  prompt: Type.Optional(Type.String()),
  urlPatterns: Type.Optional(Type.Array(Type.String())),
});
const Extractors = Type.Object({ data: Type.Array(Extractor) });

/** Few clients show a model the output schema, so the fields are named here too. */
function describe({ name, schema, selectors, prompt, urlPatterns }: Static<typeof Extractor>): string {
  const fields = Object.keys(schema?.properties ?? selectors ?? {});
  const purpose = typeof schema?.description === 'string' ? schema.description : prompt;
  return [
    `Get "${name}" data from one URL.`,
    purpose && clip(purpose),
    fields.length && `Fields: ${clip(fields.join(', '))}.`,
    urlPatterns?.length && `For pages like ${clip(urlPatterns.join(', '))}`,
  ]
    .filter(Boolean)
    .join(' ');
}

export async function extractorTools(api: Api): Promise<Tool[]> {
  const { data } = await api.get('/v2/extractors', Extractors);
  return data.map((extractor) =>
    defineTool(
      {
        name: toolName(EXTRACTOR_PREFIX, extractor.name),
        description: describe(extractor),
        annotations: READS_WEB,
        input: ExtractInput,
        outputSchema: extractionSchema(portableSchema(extractor.schema ?? {})),
      },
      (input, call) => extractPage(input, { extractor: extractor.name }, call),
    ),
  );
}
