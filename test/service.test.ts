import { once } from 'node:events';
import { get } from 'node:http';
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
