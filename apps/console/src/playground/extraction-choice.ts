import type { Extractor } from '../connection/extractors.ts';
import { isObject, type JsonObject, parseJson } from './json.ts';

// No extractor's name can be either of these.
export const NO_EXTRACTION = '';
export const OWN_SCHEMA = '(schema)';

/** `choice` is one of the two above, or an extractor's name. */
export interface ExtractionDraft {
  choice: string;
  schemaText: string;
}

export const extractorOptions = (extractors: Extractor[]) =>
  extractors.map(({ name, builtIn }) => [name, `${name} (${builtIn ? 'built in' : 'saved'})`] as const);

/** The `json` format that the form asks for, if any, and the schema that its answer will follow. */
export function extractionOf({ choice, schemaText }: ExtractionDraft, extractors: Extractor[]) {
  if (choice === NO_EXTRACTION) return { formats: [], schema: undefined };
  if (choice !== OWN_SCHEMA) {
    const schema: JsonObject = extractors.find(({ name }) => name === choice)?.schema ?? {};
    return { formats: [{ type: 'json', extractor: choice } as const], schema };
  }
  const schema = parseJson(schemaText, 'The schema');
  if (!isObject(schema))
    throw new Error('The schema must be a JSON object, such as {"type": "object", "properties": {…}}.');
  return { formats: [{ type: 'json', schema } as const], schema };
}
