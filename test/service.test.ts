import { once } from 'node:events';
import { get } from 'node:http';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';
import { ARTICLE } from './support/pages.ts';
import { useService } from './support/service.ts';

const { sheaf, site } = useService({ '/page': ARTICLE });

it('is alive and ready', async () => {
  expect([(await sheaf.get('/health')).status, (await sheaf.get('/ready')).status]).toEqual([200, 200]);
});

describe('with no keys', () => {
  const statusWith = async (headers) =>
    (await once(get(`${sheaf.url}/health`, { headers }), 'response'))[0].resume().statusCode;

  it('takes any bearer token, as one tenant', async () => {
    const { metadata } = await sheaf.withKey('anything').scrape(site.url('/page'));
    expect((await sheaf.get(`/v2/scrape/${metadata.scrapeId}`)).status).toBe(200);
  });

  it.each([
    [{ host: 'rebound.example' }, 403],
    [{ host: '127.0.0.1.rebound.example' }, 403],
    [{ origin: 'https://other.example' }, 403],
    [{ origin: 'null' }, 403],
    [{ host: 'localhost:3002', origin: 'http://localhost:3002' }, 200],
    [{ host: '[::1]:3002' }, 200],
  ])('answers %j with %i', async (headers, status) => {
    expect(await statusWith(headers)).toBe(status);
  });
});

describe('the reference', () => {
  it('describes the answers that are really given', async () => {
    const openapi = (await sheaf.get('/openapi.json')).body;
    const ajv = new Ajv2020({ strict: false }).addSchema(openapi, 'api');
    const schemaFor = (status) => ({
      $ref: `api#/paths/~1v2~1scrape/post/responses/${status}/content/application~1json/schema`,
    });
    const formats = ['markdown', 'links', { type: 'json', selectors: { title: 'h1' } }];
    for (const [status, options] of [
      ['200', { formats }],
      ['200', { async: true }],
      ['4XX', { nonsense: 1 }],
    ]) {
      const { body } = await sheaf.post('/v2/scrape', { url: site.url('/page'), ...options });
      expect(ajv.validate(schemaFor(status), body), ajv.errorsText()).toBe(true);
    }
    expect(ajv.validate(schemaFor('200'), { success: true, data: {} })).toBe(false);
  });

  it('has a page of its own, with no outside resources', async () => {
    const { status, body } = await sheaf.get('/docs');
    expect(status).toBe(200);
    const resources = [...body.matchAll(/(?:src|href)="([^"]+)"/g)].map(
      ([, path]) => new URL(path, `${sheaf.url}/docs`),
    );
    expect(resources.length).toBeGreaterThan(2);
    for (const resource of resources) {
      expect(resource.origin).toBe(sheaf.url);
      expect((await sheaf.get(resource.href)).status).toBe(200);
    }
  });
});
