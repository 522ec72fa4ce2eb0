import type { ImageContent, Tool as Listing, ToolAnnotations } from '@modelcontextprotocol/sdk/types.js';
import Type, { type Static, type TObject, type TProperties } from 'typebox';
import type { Api } from './api.ts';
import { checked } from './check.ts';
import { DEFAULT_CHARACTERS, FEWEST_CHARACTERS, LONGEST_WAIT_SECONDS, MOST_CHARACTERS } from './limits.ts';
import type { Shelf } from './output/shelf.ts';

/** What a tool is given besides its arguments. */
export interface Call {
  api: Api;
  shelf: Shelf;
  signal: AbortSignal;
  report(progress: number, total: number): Promise<void>;
}

/** A tool's whole answer, before it is bounded. */
export interface Output {
  text: string;
  /** The text is already a bounded part of an output. */
  isPart?: boolean;
  isError?: boolean;
  images?: ImageContent[];
  /** For a tool with an output schema. `bulk` is left out when the output is cut. */
  structured?: { brief: Record<string, unknown>; bulk?: Record<string, unknown> };
}

export interface Tool {
  listing: Listing;
  run(input: unknown, call: Call): Promise<Output>;
}

export const READS_WEB: ToolAnnotations = { readOnlyHint: true, openWorldHint: true };
export const READS_JOB: ToolAnnotations = { readOnlyHint: true, openWorldHint: false };

/** It becomes part of a path, so it can hold no dot or slash. */
export const Id = (description: string) => Type.String({ pattern: '^[\\w-]{1,100}$', description });
export const jobId = Id('From crawl, scrape or extract.');

export const waitSeconds = Type.Optional(
  Type.Integer({
    minimum: 0,
    maximum: LONGEST_WAIT_SECONDS,
    default: LONGEST_WAIT_SECONDS,
    description: 'How long to wait. A job that needs longer goes on, and you get its id.',
  }),
);

export const maxCharacters = Type.Optional(
  Type.Integer({
    minimum: FEWEST_CHARACTERS,
    maximum: MOST_CHARACTERS,
    default: DEFAULT_CHARACTERS,
    description: 'Longer output is cut; read_more gives the rest.',
  }),
);

export const Input = <Properties extends TProperties>(properties: Properties) =>
  Type.Object(properties, { additionalProperties: false });

const listed = (schema: TObject): Listing['inputSchema'] => ({
  ...schema,
  type: 'object',
  properties: { ...schema.properties },
  required: schema.required,
});

export function defineTool<Schema extends TObject>(
  { input, ...listing }: Omit<Listing, 'inputSchema'> & { input: Schema },
  run: (input: Static<Schema>, call: Call) => Promise<Output>,
): Tool {
  return {
    listing: { ...listing, inputSchema: listed(input) },
    run: (given, call) => run(checked(input, given), call),
  };
}
