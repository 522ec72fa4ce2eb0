import { ERROR_STATUS } from '@sheaf/contract';
import fc from 'fast-check';
import pino from 'pino';
import { afterAll, expect, it } from 'vitest';
import { runJob } from '../support/bulk.ts';
import { startModelServer } from '../support/model-server.ts';
import { startSheaf } from '../support/sheaf.ts';
import { startSite } from '../support/site.ts';
import { confined } from './support/confine.ts';
import { resolve, valuesIn } from './support/from-schema.ts';
import { AWKWARD, mutatedJson } from './support/mutate.ts';
import { fuzz, IS_LONG } from './support/run.ts';

// Past the default timeout of a scrape.
const HANG_MS = 90_000;
/** Codes with the status 500 that a request can rightly earn from a sound site. */
const EARNED = ['SCRAPE_ACTION_ERROR', 'MODEL_FAILED', 'SCRAPE_UNSUPPORTED_FILE_ERROR'];

const model = await startModelServer();
model.script('{"title": "Lamp", "label": "happy"}');
const site = await startSite({
  '/': '<title>Lamp</title><h1>Lamp</h1><p>A brass lamp. <input></p>',
  '/search': (_request, response) => response.end(JSON.stringify({ results: [{ url: site.url('/'), title: 'Lamp' }] })),
});
const sheaf = await startSheaf({
  env: {
    SHEAF_EGRESS: '127.0.0.1/32',
    SHEAF_SEARXNG_URL: site.url('/'),
    OPENAI_BASE_URL: model.baseUrl,
    SHEAF_MODEL: 'scripted',
    SHEAF_EMBEDDING_MODEL: 'scripted',
    NODE_OPTIONS: `--import ${new URL('../fixtures/prototypes.js', import.meta.url)}`,
    TEST_REPORT_POLLUTION: '1',
  },
});
afterAll(() => Promise.all([sheaf.stop(), site.close(), model.close()]));

const document = (await sheaf.get('/openapi.json')).body;
const valuesOf = valuesIn(document);
const operations = Object.entries(document.paths)
  .flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, rest]) => ({ ...rest, path, method: method.toUpperCase() })),
  )
  .filter(({ parameters, requestBody }) => parameters?.length || requestBody);

/** Something for a route to work on. The short form leaves out the browser and SQL, which are slow to start. */
async function idFor({ path }) {
  if (!path.includes('{id}') || !IS_LONG) return 'none';
  if (path.includes('/sessions/')) return (await sheaf.post('/v2/sessions', { url: site.url('/') })).body.data.id;
  if (path.includes('/enrich/')) {
    const steps = [{ type: 'embed', as: 'vector' }];
    return (await sheaf.post('/v2/enrich', { rows: [{ text: 'Lamp' }], steps })).body.id;
  }
  const formats = ['markdown', { type: 'json', selectors: { title: 'h1' } }];
  return (await runJob(sheaf, '/v2/batch/scrape', { urls: [site.url('/')], formats })).id;
}

function bodiesOf({ requestBody }) {
  if (!requestBody) return fc.constant(undefined);
  const { schema, example } = requestBody.content['application/json'];
  const base = resolve(document, schema).properties?.timeout ? { timeout: 3000, ...example } : example;
  const fitting = valuesOf(schema);
  const extended = fitting.map((value) => ({ ...value, ...base }));
  const changed = fitting.map((value) => ({ ...base, ...value }));
  return fc
    .oneof(mutatedJson(fc.constant(base)), mutatedJson(extended), extended, changed, fitting)
    .map((body) => confined(body, site.url('')));
}

const escaped = (value) => encodeURIComponent(String(value).toWellFormed());

function requestsOf(operation, id) {
  const parameters = (operation.parameters ?? []).map((parameter) => resolve(document, parameter));
  const awkward = fc.constantFrom(...AWKWARD);
  const valueFor = ({ name, schema, example, in: place }) =>
    place === 'path'
      ? fc.oneof({ weight: 4, arbitrary: fc.constant(name === 'id' ? id : example) }, awkward)
      : fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 2, arbitrary: valuesOf(schema) }, awkward);
  return fc.tuple(bodiesOf(operation), ...parameters.map(valueFor)).map(([body, ...values]) => {
    const given = (place) =>
      parameters.flatMap(({ name, in: at }, index) =>
        at === place && values[index] !== undefined ? [[name, escaped(values[index])]] : [],
      );
    const path = given('path').reduce((text, [name, value]) => text.replace(`{${name}}`, value), operation.path);
    const query = given('query').map((pair) => pair.join('='));
    return {
      path: `${path}?${query.join('&')}`,
      headers: Object.fromEntries(given('header')),
      body: JSON.stringify(body),
    };
  });
}

it('sends no address but those of its own site', () => {
  const body = { url: '@a', urls: ['//b', ''], webhook: { url: 7 }, examples: [{ url: 'c', html: 'd' }] };
  expect(confined(body, 'site')).toEqual({
    url: 'site/?@a',
    urls: ['site/?//b', ''],
    webhook: { url: 'site/?7' },
    examples: [{ url: 'site/?c', html: 'd' }],
  });
});

it.each(operations)('$method $path: a result or a coded error', { timeout: 0 }, async (operation) => {
  const check = async ({ path, headers, body }) => {
    const signal = AbortSignal.timeout(HANG_MS);
    const response = await fetch(sheaf.url + path, { method: operation.method, headers, body, signal });
    const answer = await response.text();
    // Open sessions are few, and later routes need one.
    if (response.ok && operation.path === '/v2/sessions')
      await sheaf.request('DELETE', `/v2/sessions/${JSON.parse(answer).data.id}`);
    if (response.ok) return true;
    const { code, error } = JSON.parse(answer);
    expect([ERROR_STATUS[code], typeof error], answer).toEqual([response.status, 'string']);
    if (response.status >= 500) expect(EARNED, answer).toContain(code);
    return false;
  };
  await fuzz(operation.operationId, requestsOf(operation, await idFor(operation)), check, {
    runs: 3,
    share: operation.requestBody ? 1 : 0.05,
  });
});

it('leaves the service well, with no error in its log and no prototype changed', async () => {
  expect((await sheaf.scrape(site.url('/'))).markdown).toContain('brass');
  const { code, stdout } = await sheaf.stop();
  expect(sheaf.logs().filter(({ level }) => level >= pino.levels.values.error)).toEqual([]);
  expect([code, stdout]).toEqual([0, expect.stringContaining('pollution: []')]);
});
