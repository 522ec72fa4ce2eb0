import type { Schemas } from '@sheaf/sdk';
import type { Extractor } from '../connection/extractors.ts';
import { isObject, parseJson } from './json.ts';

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

/** The `json` format that the form asks for, if any. */
export function jsonFormatOf({ choice, schemaText }: ExtractionDraft): Schemas['JsonFormat'] | undefined {
  if (choice === NO_EXTRACTION) return undefined;
  if (choice !== OWN_SCHEMA) return { type: 'json', extractor: choice };
  const schema = parseJson(schemaText, 'The schema');
  if (isObject(schema)) return { type: 'json', schema };
  throw new Error('The schema must be a JSON object, such as {"type": "object", "properties": {…}}.');
}
