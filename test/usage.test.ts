import Firecrawl from '@mendable/firecrawl-js';
import { afterAll, expect, it } from 'vitest';
import { runJob } from './support/bulk.ts';
import { eventually } from './support/eventually.ts';
import { gate } from './support/gate.ts';
import { startModelServer } from './support/model-server.ts';
import { useService } from './support/service.ts';

const model = await startModelServer();
afterAll(() => model.close());
const door = gate();
const { sheaf, site } = useService(
  { '/page': '<h1>Lamp</h1><p>It is made of brass.</p>', '/held': door.route },
  {
    SHEAF_API_KEYS: 'one,two,idle',
    SHEAF_CONCURRENCY: '2',
    OPENAI_BASE_URL: model.baseUrl,
    OPENAI_API_KEY: 'key',
    SHEAF_MODEL: 'any',
  },
);
const clientOf = (apiKey) => new Firecrawl({ apiKey, apiUrl: sheaf.url });

it("counts a tenant's pages and tokens", async () => {
  const api = sheaf.withKey('one');
  model.script({ content: '{"summary":"A brass lamp."}', usage: { prompt_tokens: 100, completion_tokens: 7 } });
  const { scrapeId } = (await api.scrape(site.url('/page'), { formats: ['summary'] })).metadata;
  const job = await runJob(api, '/v2/batch/scrape', {
    urls: [site.url('/page?1'), site.url('/page?2')],
    formats: ['summary'],
  });
  const calls = model.requests.length;
  expect(calls).toBeGreaterThan(1);
  const read = async (path, client = api) => (await client.get(path)).body.data;
  expect((await read(`/v2/jobs/${scrapeId}`)).usage).toMatchObject({
    modelCalls: 1,
    inputTokens: 100,
    outputTokens: 7,
  });
  expect((await read(`/v2/jobs/${job.id}`)).usage.inputTokens).toBe(100 * (calls - 1));

  expect(await read('/v1/team/credit-usage')).toMatchObject({ usedCredits: 3, remaining_credits: 1e9 });
  const tokens = await read('/v2/team/token-usage');
  expect(tokens.usedTokens).toBe(107 * calls);
  expect(tokens.days.at(-1).date >= tokens.billingPeriodStart.slice(0, 10)).toBe(true);
  expect(await read('/v2/team/credit-usage', sheaf.withKey('idle'))).toMatchObject({ usedCredits: 0, days: [] });
  expect(await clientOf('one').getCreditUsage()).toMatchObject({ remainingCredits: 1e9, planCredits: 1e9 });
  expect((await clientOf('one').getTokenUsage()).billingPeriodEnd).toMatch(/-01T00:00:00/);
});

it("counts a tenant's pages in hand and waiting", async () => {
  const [api, client] = [sheaf.withKey('two'), clientOf('two')];
  const url = site.url('/held');
  await api.post('/v2/batch/scrape', { urls: [1, 2, 3].map((n) => `${url}?${n}`), maxConcurrency: 1, render: 'never' });
  const ids = [];
  for (let n = 0; n < 4; n++) ids.push((await api.post('/v2/scrape', { url, async: true, render: 'never' })).body.id);
  await eventually(() => expect(door.visits).toBe(3));

  expect(await client.getConcurrency()).toEqual({ concurrency: 3, maxConcurrency: 4 });
  expect(await client.getQueueStatus()).toMatchObject({
    jobsInQueue: 7,
    activeJobsInQueue: 3,
    waitingJobsInQueue: 4,
    mostRecentSuccess: null,
  });
  expect((await clientOf('idle').getQueueStatus()).jobsInQueue).toBe(0);

  await api.request('DELETE', `/v2/jobs/${ids[3]}`);
  expect((await client.getQueueStatus()).waitingJobsInQueue).toBe(3);
  door.open();
  await eventually(async () => expect((await client.getQueueStatus()).jobsInQueue).toBe(0));
  expect(door.visits).toBe(6);
  expect(Date.parse((await client.getQueueStatus()).mostRecentSuccess)).toBeLessThanOrEqual(Date.now());
});
