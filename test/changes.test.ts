import Firecrawl from '@mendable/firecrawl-js';
import FirecrawlV1 from 'firecrawl-js-v1';
import { expect, it } from 'vitest';
import { z } from 'zod/v4';
import { linksTo, runJob } from './support/bulk.ts';
import { useService } from './support/service.ts';

const { sheaf, site } = useService({});
const lamp = (price, more = '') =>
  `<main><h1>Lamp</h1><p class="price">$${price}</p><p>Made of brass.</p>${more}</main>`;
const Lamp = z.toJSONSchema(z.object({ name: z.string(), price: z.number() }));
const answering = (status) => (_, response) =>
  response.writeHead(status, { 'content-type': 'text/html' }).end('<p>Sorry</p>');

async function scrape(path, page, tracking = {}, options = {}) {
  site.route(path, page);
  const formats = ['markdown', { type: 'changeTracking', ...tracking }];
  return (await sheaf.post('/v2/scrape', { url: site.url(path), formats, ...options })).body.data;
}
const statusOf = async (...request) => (await scrape(...request)).changeTracking.changeStatus;

it('tells new, same and changed, with both diffs, through the 4.x client', async () => {
  const client = new Firecrawl({ apiKey: 'any', apiUrl: sheaf.url });
  const look = (page) => {
    site.route('/a', page);
    const tracking = { type: 'changeTracking', modes: ['git-diff', 'json'], schema: Lamp };
    return client.scrape(site.url('/a'), { formats: ['markdown', tracking] });
  };
  const first = await look(lamp(20));
  expect(first.changeTracking).toEqual({ previousScrapeAt: null, changeStatus: 'new', visibility: 'visible' });
  expect((await look(lamp(20))).changeTracking).toEqual({
    previousScrapeAt: first.metadata.fetchedAt,
    changeStatus: 'same',
    visibility: 'visible',
  });
  const { changeTracking, warning } = await look(lamp(25));
  expect(warning).toBeUndefined();
  expect(changeTracking.changeStatus).toBe('changed');
  expect(changeTracking.json).toEqual({ price: { previous: 20, current: 25 } });
  expect(changeTracking.diff.text).toContain('\n-$20\n+$25\n');
  expect(changeTracking.diff.json.files[0].chunks[0].changes.slice(1, 4)).toEqual([
    { type: 'normal', normal: true, ln1: 2, ln2: 2, content: ' ' },
    { type: 'del', del: true, ln: 3, content: '-$20' },
    { type: 'add', add: true, ln: 3, content: '+$25' },
  ]);
});

it('takes changeTrackingOptions from the 1.x client, and keeps a history for each tag', async () => {
  const client = new FirecrawlV1({ apiKey: 'any', apiUrl: sheaf.url });
  const look = async (tag) => {
    const options = { formats: ['markdown', 'changeTracking'], changeTrackingOptions: { modes: ['git-diff'], tag } };
    return (await client.scrapeUrl(site.url('/b'), options)).changeTracking;
  };
  await scrape('/b', lamp(20), { tag: 'daily' });
  site.route('/b', lamp(30));
  expect((await look('weekly')).changeStatus).toBe('new');
  expect((await look('daily')).diff.text).toContain('+$30');
});

it('ignores whitespace, tells a removed page, and is not misled by an outage', async () => {
  await scrape('/c', lamp(20));
  expect(await statusOf('/c', lamp(20).replace('Made of', 'Made</p><p>of'))).toBe('same');
  expect((await scrape('/c', answering(500))).warning).toContain('not kept');
  expect(await statusOf('/c', lamp(20))).toBe('same');
  expect(await statusOf('/c', answering(404))).toBe('removed');
  expect(await statusOf('/c', lamp(20))).toBe('changed');
});

it('reads earlier values from Markdown when they were not extracted', async () => {
  const sheet = (weight) =>
    `<h1>Lamp</h1><table><tr><th>Fact</th><th>Value</th></tr><tr><td>Weight</td><td>${weight}</td></tr></table>`;
  await scrape('/d', sheet(2));
  const schema = { type: 'object', properties: { weight: { type: 'number' } } };
  const { changeTracking, warning } = await scrape('/d', sheet(3), { modes: ['json'], schema });
  expect(changeTracking.json).toEqual({ weight: { previous: 2, current: 3 } });
  expect(warning).toContain('come from its Markdown');
});

it('leaves a change for the next scrape when one fails', async () => {
  await scrape('/e', lamp(20));
  expect(await scrape('/e', lamp(21), { modes: ['json'], prompt: 'The price' })).toBeUndefined();
  expect(await statusOf('/e', lamp(21))).toBe('changed');
});

it('shows nothing that redactPII masks', async () => {
  const page = (price) => lamp(price, '<p>Write to ann@shop.example</p>');
  const masked = (price) => scrape('/f', page(price), { modes: ['git-diff'] }, { redactPII: true });
  await scrape('/f', page(20));
  const documents = [await masked(21), await masked(22)];
  expect(documents.map(({ changeTracking }) => changeTracking.changeStatus)).toEqual(['new', 'changed']);
  expect(JSON.stringify(documents)).not.toContain('ann@');
});

it('shares one history between batches and crawls', async () => {
  const formats = ['markdown', 'changeTracking'];
  site.route('/g/', linksTo('/g/one', '/g/two'));
  site.route('/g/one', lamp(20));
  await runJob(sheaf, '/v2/batch/scrape', { urls: [site.url('/g/'), site.url('/g/one')], formats });
  site.route('/g/one', lamp(21));
  site.route('/g/two', lamp(5));
  const { data } = await runJob(sheaf, '/v2/crawl', { url: site.url('/g/'), scrapeOptions: { formats } });
  const statuses = data.map(({ metadata, changeTracking }) => [
    new URL(metadata.url).pathname,
    changeTracking.changeStatus,
  ]);
  expect(Object.fromEntries(statuses)).toEqual({ '/g/': 'same', '/g/one': 'changed', '/g/two': 'new' });
});

it.each([
  ['/v2/scrape', { formats: ['changeTracking'] }, 'Add "markdown"'],
  ['/v2/scrape', { formats: ['markdown', { type: 'changeTracking', modes: ['json'] }] }, 'needs a schema'],
  ['/v1/scrape', { changeTrackingOptions: { tag: 'a' } }, 'Add "changeTracking"'],
])('%s refuses %j', async (route, options, message) => {
  const { status, body } = await sheaf.post(route, { url: site.url('/a'), ...options });
  expect([status, body.error]).toEqual([400, expect.stringContaining(message)]);
});
