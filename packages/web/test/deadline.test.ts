import { beforeAll, expect, test } from 'vitest';
import { startSite } from '../../../test/support/site.ts';
import { never, request, serve, sharedWeb, text } from './support.ts';

const web = sharedWeb();

// The browser's start must not eat into the short deadlines.
beforeAll(async () => {
  const site = await startSite({ '/': 'Warm' });
  await web.renderPage(request(site.url()));
  await site.close();
});

test.concurrent.for([
  ['waits for a request', "<p>Loading…</p><script>fetch('/never')</script>", 'Loading…'],
  ['never returns from a script', '<p>Before</p><script>while (true);</script><p>After</p>', 'Before After'],
  ['hangs again and again', '<p>Text</p><script>setInterval(() => { while (true); })</script>', 'Text'],
  ['leaves for an address that stalls', "<p>Text</p><script>location = '/never'</script>", 'Text'],
])('near the deadline, a page that %s gives what it has', async ([, body, shown], context) => {
  const site = await serve({ '/': body, '/never': never }, {}, context);
  const page = await web.renderPage(request(site.url(), { deadline: Date.now() + 8000 }));
  expect(text(page)).toBe(shown);
  expect(page.warnings).toEqual([expect.stringContaining('content may be missing')]);
});
