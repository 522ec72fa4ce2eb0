import { LIMITS } from '@sheaf/contract';
import { type Node, nodeAt, nodesIn } from './places.ts';

/** These run once for an idempotency key, in v1 too. */
const KEYED = new Set(['scrape', 'parse', 'map', 'search', 'startBatch', 'startCrawl', 'startExtract', 'startEnrich']);
/** These are POSTs only because they have a body. */
const READ_ONLY = new Set(['queryJob', 'searchJob', 'analyzeMarkdown', 'markdownFromJson']);
const BODY_OPTIONAL = new Set(['retryJob', 'openSession']);

const EXAMPLE_ID = '3f2b8c1e-7a54-4d09-9b6e-2c81d5f0a7e3';
const PATH_PARAMETERS = new Map([
  ['id', { description: 'From the answer that made it.', example: EXAMPLE_ID }],
  ['deliveryId', { description: "From the job's deliveries.", example: `${EXAMPLE_ID}_1` }],
  ['name', { description: 'The name that it is saved under.', example: 'lamps' }],
]);

const failure = (description: string, code: string, error: string) => ({
  description,
  content: {
    'application/json': { schema: { $ref: '#/components/schemas/Error' }, example: { success: false, code, error } },
  },
});

/** What `completeOperation` refers to. */
export const SHARED_PARTS = {
  parameters: {
    IdempotencyKey: {
      name: 'Idempotency-Key',
      in: 'header',
      description: 'For 24 hours, the same request with the same key gets the first answer and does not run again.',
      schema: { type: 'string', maxLength: LIMITS.idempotencyKeyLength },
    },
    LastEventId: {
      name: 'Last-Event-ID',
      in: 'header',
      description: 'Go on after this event.',
      schema: { type: 'string', pattern: '^\\d+$' },
    },
  },
  responses: {
    Refused: failure('The request cannot be served as it is.', 'BAD_REQUEST', 'url is required.'),
    Failed: {
      ...failure('The site, or Sheaf, failed.', 'SERVICE_UNAVAILABLE', 'Sheaf is stopping. Try again.'),
      headers: {
        'Retry-After': { description: 'With a 503, the seconds to wait.', schema: { type: 'integer' } },
      },
    },
  },
};

/** Adds what a route's validation schemas cannot say. */
export function completeOperation(operation: Node): void {
  const id = String(operation.operationId).replace(/V1$/, '');
  const parameters = nodesIn(operation.parameters).map((parameter) =>
    parameter.in === 'path' ? { ...PATH_PARAMETERS.get(String(parameter.name)), ...parameter } : parameter,
  );
  const responses: Node = {
    ...nodeAt(operation, 'responses'),
    '4XX': { $ref: '#/components/responses/Refused' },
    '5XX': { $ref: '#/components/responses/Failed' },
  };
  if (KEYED.has(id)) parameters.push({ $ref: '#/components/parameters/IdempotencyKey' });
  if (READ_ONLY.has(id)) operation['x-read-only'] = true;
  if (BODY_OPTIONAL.has(id)) operation.requestBody = { ...nodeAt(operation, 'requestBody'), required: false };
  if (id === 'watchJob') {
    parameters.push({ $ref: '#/components/parameters/LastEventId' });
    responses['204'] = { description: 'The job has ended, and has no event after `Last-Event-ID`.' };
  }
  // The answer has its schema's description already.
  delete nodeAt(responses, '200', 'content', 'application/json', 'schema')?.description;
  Object.assign(operation, { responses }, parameters.length > 0 && { parameters });
}
