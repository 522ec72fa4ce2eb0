import Firecrawl from '@mendable/firecrawl-js';
import { afterAll, expect, it } from 'vitest';
import { linksTo, runJob } from './support/bulk.ts';
import { startModelServer } from './support/model-server.ts';
import { useService } from './support/service.ts';
import { startSheaf } from './support/sheaf.ts';

const model = await startModelServer();
afterAll(() => model.close());
const { sheaf, site } = useService(
  { '/': linksTo('/blog/a', '/shop/a'), '/blog/a': linksTo(), '/shop/a': linksTo() },
  { OPENAI_BASE_URL: model.baseUrl, SHEAF_MODEL: 'scripted' },
);
const preview = (service = sheaf) => service.post('/v2/crawl/params-preview', { url: site.url(), prompt: 'The blog' });

it("gives the model's valid options, and drops the rest with a warning", async () => {
  const answer = { includePaths: ['^/blog/', '('], limit: -1, sitemap: 'skip', delay: null, ignoreRobotsTxt: true };
  model.script(`Here you are:\n\`\`\`json\n${JSON.stringify(answer)}\n\`\`\``);
  const client = new Firecrawl({ apiKey: 'any', apiUrl: sheaf.url });
  const { warning, ...options } = await client.crawlParamsPreview(site.url(), 'Only the blog');
  expect(options).toEqual({ url: site.url(), includePaths: ['^/blog/'], sitemap: 'skip' });
  for (const dropped of ['limit of -1', '"ignoreRobotsTxt"', 'pattern "("']) expect(warning).toContain(dropped);
  expect(model.requests[0].body.messages[1].content).toContain('Only the blog');
});

it('scopes a crawl, whose own options win', async () => {
  model.script(JSON.stringify({ excludePaths: ['^/shop/'], limit: 1 }));
  const { paths } = await runJob(sheaf, '/v2/crawl', { url: site.url(), prompt: 'Not the shop', limit: 5 });
  expect(paths).toEqual(['/', '/blog/a']);
});

it.each([['I cannot say.'], [{ status: 400, error: 'No such model' }]])(
  'fails when the model gives %j',
  async (reply) => {
    model.script(reply);
    expect((await preview()).body.code).toBe('MODEL_FAILED');
  },
);

it('needs a model', async () => {
  const bare = await startSheaf();
  const { status, body } = await preview(bare).finally(() => bare.stop());
  expect([status, body.code]).toEqual([400, 'MODEL_NOT_CONFIGURED']);
});
