import { VERSION } from '@sheaf/contract';
import { nameSchemas } from './components.ts';
import { completeOperation, SHARED_PARTS } from './operations.ts';
import { nodeAt, nodesIn } from './places.ts';

const TAGS = {
  Scrape: 'One page or file, while you wait.',
  Batch: 'A list of pages, as a job.',
  Crawl: 'A site, as a job.',
  Extract: 'One object from several pages, as a job.',
  Enrich: 'Columns that a model adds to rows, as a job.',
  Jobs: 'Read, watch, search, export, retry and erase jobs.',
  SQL: "Queries over a job's results.",
  Extractors: 'Saved and learned ways to extract.',
  'Map and search': 'Find addresses.',
  Markdown: 'Structure from Markdown that you have.',
  Sessions: 'A browser, driven step by step.',
  Webhooks: 'Deliveries, and the secret that signs them.',
  Usage: 'What you have used, and what is in hand.',
  Service: 'Probes.',
  v1: "Firecrawl's older routes.",
};

const securitySchemes = {
  apiKey: {
    type: 'http' as const,
    scheme: 'bearer',
    description: 'From `sheaf keys create`, or one of `SHEAF_API_KEYS`. A server that has no keys needs none.',
  },
};

export const DOCUMENT_HEAD = {
  openapi: '3.1.0',
  info: {
    title: 'Sheaf',
    version: VERSION,
    description: 'A URL in; Markdown and schema-valid JSON, with evidence, out.',
    license: { name: 'MIT', identifier: 'MIT' },
  },
  servers: [{ url: '/' }],
  tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
  components: { securitySchemes },
  security: [{ apiKey: [] }],
};

const header = (name: string, description: string) => ({
  name,
  in: 'header',
  required: true,
  description,
  schema: { type: 'string' },
});

const jobEvent = {
  post: {
    operationId: 'receiveJobEvent',
    summary: "An event, as it is sent to a job's webhook",
    tags: ['Webhooks'],
    security: [],
    parameters: [
      header('webhook-id', 'The same at every try.'),
      header('webhook-timestamp', 'Seconds since 1970.'),
      header('webhook-signature', 'As in Standard Webhooks.'),
    ],
    requestBody: {
      required: true,
      content: { 'application/json': { schema: { $ref: '#/components/schemas/WebhookEvent' } } },
    },
    responses: { '2XX': { description: 'The event was taken.' }, '4XX': { description: 'The event was not taken.' } },
  },
};

/** Turns the routes' schemas, written out in full at every use, into the published document. */
export function finishDocument<Document extends object>(draft: Document): Document {
  // The draft shares objects with the schemas that validate requests.
  const document = structuredClone(draft);
  const paths = nodesIn(Object.values(nodeAt(document, 'paths') ?? {}));
  const operations = paths.flatMap((path) => nodesIn(Object.values(path)));
  for (const operation of operations) completeOperation(operation);
  const schemas = nameSchemas(operations, nodeAt(document, 'components', 'schemas') ?? {});
  return { ...document, webhooks: { jobEvent }, components: { securitySchemes, ...SHARED_PARTS, schemas } };
}
