import type { StandardSchemaV1 } from '@standard-schema/spec';
import { SheafError } from './errors.ts';
import { isRecord } from './json.ts';
import type { Document, Extraction } from './types.ts';

export interface Extracted<Data> {
  /** Null unless `extraction.ok`. */
  data: Data | null;
  /** The evidence for each value, or why there is no data. */
  extraction: Extraction;
  /** The page. Evidence's `start` and `end` point into its `markdown`. */
  document: Document;
}

/** What `extract` gives for a schema: a Standard Schema's output type, or `unknown` for a JSON Schema. */
export type DataOf<Schema> = Schema extends StandardSchemaV1 ? StandardSchemaV1.InferOutput<Schema> : unknown;

/** ArkType's schemas are functions. */
const isStandardSchema = (schema: object): schema is StandardSchemaV1 => '~standard' in schema;

const noJsonSchema = (vendor: string, why: string, cause?: unknown) =>
  new SheafError(
    'INVALID_SCHEMA',
    `This ${vendor} schema gives no JSON Schema: ${why}. Pass one in the option jsonSchema; the schema then still checks and types the result.`,
    { cause },
  );

/** Pages are read into the schema's input, which its own parsing then turns into its output. */
function convert(schema: StandardSchemaV1): unknown {
  const standard = schema['~standard'];
  const converter = 'jsonSchema' in standard ? standard.jsonSchema : undefined;
  if (!isRecord(converter) || typeof converter.input !== 'function') {
    const hint = standard.vendor === 'zod' ? ', which Zod has from 4.2 on, though not in zod/mini' : '';
    throw noJsonSchema(standard.vendor, `it lacks Standard JSON Schema${hint}`);
  }
  try {
    return converter.input({ target: 'draft-2020-12' });
  } catch (cause) {
    throw noJsonSchema(standard.vendor, cause instanceof Error ? cause.message : String(cause), cause);
  }
}

export function jsonSchemaOf(schema: object, given: object | undefined): Record<string, unknown> {
  const json = given ?? (isRecord(schema) || typeof schema === 'function' ? ownJsonSchema(schema) : undefined);
  if (isRecord(json)) return json;
  throw new SheafError('INVALID_SCHEMA', 'The schema must be a JSON Schema object or a Standard Schema.');
}

const ownJsonSchema = (schema: object) => (isStandardSchema(schema) ? convert(schema) : schema);

const pointerOf = ({ path = [] }: StandardSchemaV1.Issue) =>
  path
    .map((step) => String(typeof step === 'object' ? step.key : step))
    .map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`)
    .join('');

/** Refinements and transforms have no JSON Schema, so the server's result goes through the schema itself too. */
export async function checkExtracted(schema: object, found: Extracted<unknown>): Promise<Extracted<unknown>> {
  if (!found.extraction.ok || !isStandardSchema(schema)) return found;
  const result = await schema['~standard'].validate(found.data);
  if (!result.issues) return { ...found, data: result.value };
  const extraction: Extraction = {
    ...found.extraction,
    ok: false,
    error: { code: 'SCHEMA_MISMATCH', message: "The values fail the schema's own checks. See errors." },
    errors: result.issues.map((issue) => ({ path: pointerOf(issue), message: issue.message })),
    partial: found.data,
  };
  return { ...found, data: null, extraction };
}
