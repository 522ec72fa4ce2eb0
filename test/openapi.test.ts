import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runJob } from './support/bulk.ts';
import { finalStatus } from './support/eventually.ts';
import { startModelServer } from './support/model-server.ts';
import { PRODUCT } from './support/pages.ts';
import { receiverOn, settledLog } from './support/receiver.ts';
import { useService } from './support/service.ts';
import { startSite } from './support/site.ts';

const model = await startModelServer();
const hit = { url: 'http://127.0.0.1/', title: 'Title', content: 'Text' };
const searxng = await startSite({
  '/search': (_request, response) => response.end(JSON.stringify({ results: [hit] })),
});
afterAll(() => Promise.all([model.close(), searxng.close()]));

const { sheaf, site } = useService(
  { '/': PRODUCT, '/help/refunds': '<h1>Refunds</h1><p>Our refund policy is simple.</p>', '/hang': () => {} },
  { OPENAI_BASE_URL: model.baseUrl, SHEAF_MODEL: 'scripted', SHEAF_SEARXNG_URL: searxng.url('/') },
);

let document = {};
let operations = [];
const ajv = addFormats(new Ajv2020({ strict: false, validateSchema: false, inlineRefs: false }));

/** An answer may not have a key that its schema leaves out, though clients must allow for new ones. */
const closeObjects = (_key, node) => (node?.type === 'object' ? { additionalProperties: false, ...node } : node);
const resolve = (node) =>
  node?.$ref
    ?.slice(2)
    .split('/')
    .reduce((at, key) => at[key], document) ?? node;

beforeAll(async () => {
  document = (await sheaf.get('/openapi.json')).body;
  ajv.addSchema(JSON.parse(JSON.stringify(document), closeObjects), 'api');
  operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      path,
      method: method.toUpperCase(),
      parameters: (operation.parameters ?? []).map(resolve),
      example: operation.requestBody?.content['application/json'].example,
    })),
  );
});

function expectValid({ $ref }, value, label) {
  const validate = ajv.getSchema(`api${$ref}`);
  expect(validate(value) ? [] : validate.errors, label).toEqual([]);
}

const ITEMS = {
  'application/x-ndjson': (text) => text.trim().split('\n').map(JSON.parse),
  'text/event-stream': (text) =>
    [...text.matchAll(/^id: (.*)\nevent: (.*)\ndata: (.*)$/gm)].map(([, id, event, data]) => ({
      id,
      event,
      data: JSON.parse(data),
    })),
};

function expectDeclared({ operationId, responses }, { status, headers, body }) {
  const [type] = headers.get('content-type').split(';');
  const { schema } = resolve(responses[status] ?? responses[`${String(status)[0]}XX`]).content[type];
  if (schema.format === 'binary') return;
  if (!schema.items) return expectValid(schema, body, operationId);
  const items = ITEMS[type](body);
  expect(items.length).toBeGreaterThan(1);
  for (const item of items) expectValid(schema.items, item, operationId);
}

/** Sends an operation's example, with our own site and the given ids in it. */
async function run(operation, ids = {}, headers = {}) {
  const exampleOf = (name) => operation.parameters.find((parameter) => parameter.name === name).example;
  const path = operation.path.replace(/{(\w+)}/g, (_, name) => ids[name] ?? exampleOf(name));
  const text = JSON.stringify(operation.example)?.replace(/https:\/\/example\.(com|org)/g, site.url(''));
  const answer = await sheaf.request(operation.method, path, text && JSON.parse(text), headers);
  expectDeclared(operation, answer);
  return answer;
}

const named = (id) => operations.find(({ operationId }) => operationId === id);
const takesKey = ({ parameters }) => parameters.some(({ name }) => name === 'Idempotency-Key');
const started = async (path, body) => (await sheaf.post(path, body)).body;

it('describes each operation, with an example of each body', () => {
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
  for (const { operationId, summary, responses, requestBody, example } of operations) {
    expect([operationId, summary]).toEqual([expect.any(String), expect.any(String)]);
    expect(responses[200].description, operationId).not.toBe('Default Response');
    expect(Object.keys(responses)).toEqual(expect.arrayContaining(['4XX', '5XX']));
    expect(example === undefined, operationId).toBe(requestBody === undefined);
  }
  expect(ajv.validate('api#/components/schemas/DoneAnswer', { success: true, extra: 1 })).toBe(false);
});

describe('has examples that work, and answers as it declares', () => {
  // By the path under which each id is used. The examples that start something add theirs.
  const ids = {};
  let deliveryId = '';

  beforeAll(async () => {
    model.script(({ body }) => (/crawler/.test(body.messages[0].content) ? '{"limit": 50}' : '{"label": "unhappy"}'));
    const receiver = receiverOn(site);
    const formats = ['markdown', { type: 'json', selectors: { name: 'h1' } }];
    const urls = [site.url('/'), site.url('/help/refunds')];
    const [job, { screenshot, metadata }] = await Promise.all([
      runJob(sheaf, '/v2/batch/scrape', { urls, formats, webhook: receiver.url }),
      sheaf.scrape(site.url('/'), { formats: ['screenshot'] }),
    ]);
    deliveryId = (await settledLog(sheaf, job.id, 4))[0].id;
    for (const event of receiver.events())
      expectValid({ $ref: '#/components/schemas/WebhookEvent' }, event, event.type);
    Object.assign(ids, {
      '/v2/jobs': job.id,
      '/v2/artifacts': screenshot.split('/').at(-1),
      '/v2/scrape': metadata.scrapeId,
      '/v1/scrape': metadata.scrapeId,
    });
  });

  async function runningJob(base) {
    if (base !== '/v2/enrich') return (await started('/v2/crawl', { url: site.url('/hang') })).id;
    model.script({ fault: 'hang' });
    return (await started(base, named('startEnrich').example)).id;
  }

  async function prove(operation) {
    const { operationId, path, method } = operation;
    const [base] = path.split('/{');
    const id = operationId.startsWith('cancel') ? await runningJob(base) : ids[base];
    const key = { 'idempotency-key': operationId };
    const { status, body } = await run(operation, { id, deliveryId }, key);
    expect([status, body.error], operationId).toEqual([200, undefined]);
    if (takesKey(operation)) expect((await run(operation, {}, key)).body, operationId).toEqual(body);
    if (method === 'POST') ids[base] ??= body.id ?? body.data?.id;
    if (operationId.startsWith('start'))
      expect((await finalStatus(sheaf, body.url)).status, operationId).toBe('completed');
  }

  const turnOf = ({ method, path }) =>
    ({ GET: 'read', DELETE: 'end' })[method] ?? (path.includes('{id}') ? 'use' : 'make');

  it.each(['make', 'use', 'read', 'end'])('in the calls that %s things', async (turn) => {
    await Promise.all(operations.filter((operation) => turnOf(operation) === turn).map(prove));
  });
});

it('declares its errors, its other formats and its other files', async () => {
  for (const operation of operations.filter(({ path }) => path.includes('{id}')))
    expect((await run(operation)).status, operation.operationId).toBe(404);
  expect((await run({ ...named('scrape'), example: { nonsense: 1 } })).status).toBe(400);

  const [{ enum: plainNames }] = document.components.schemas.Format.anyOf;
  const formats = [
    ...plainNames.filter((name) => !['summary', 'screenshot'].includes(name)),
    { type: 'json', selectors: { name: 'h1' } },
  ];
  expect((await run({ ...named('scrape'), example: { url: site.url('/'), formats } })).status).toBe(200);

  site.route('/loop', (_request, response) => response.writeHead(302, { location: '/loop' }).end());
  const { id } = await runJob(sheaf, '/v2/batch/scrape', { urls: [site.url('/'), site.url('/loop')] });
  expect((await run(named('watchJob'), { id })).body).toContain('event: pageError');
  expect((await run(named('getBatchErrors'), { id })).body.errors.length).toBeGreaterThan(0);
  for (const format of ['csv', 'parquet', 'markdown']) {
    const operation = named('exportJob');
    expect((await run({ ...operation, path: `${operation.path}?format=${format}` }, { id })).status).toBe(200);
  }
});
