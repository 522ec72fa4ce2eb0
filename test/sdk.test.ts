import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { Sheaf, unwrap, verifyWebhook } from '@sheaf/sdk';
import { expect, it, onTestFinished } from 'vitest';
import { z as z3 } from 'zod';
import { z } from 'zod-4';
import { gate } from './support/gate.ts';
import { PRODUCT } from './support/pages.ts';
import { scratchFolder } from './support/processes.ts';
import { receiverOn } from './support/receiver.ts';
import { useService } from './support/service.ts';

const { sheaf: service, site } = useService(
  {
    '/': PRODUCT,
    '/shop': '<h1>Shop</h1><p id="mail">mill@example.com</p><a href="/">Mill</a><time>2026-03-04</time><b>7</b>',
    '/form': '<form action="/"><input name="q"><button>Go</button></form>',
    '/loop': (_request, response) => response.writeHead(302, { location: '/loop' }).end(),
  },
  { SHEAF_API_KEYS: 'the-key' },
);
const client = (options = {}) => new Sheaf({ baseUrl: service.url, apiKey: 'the-key', ...options });

async function all(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

it('scrapes once though an answer is lost, parses, maps, and throws coded errors', async () => {
  let tries = 0;
  const lossy = async (request) => {
    const response = await fetch(request);
    return ++tries > 1 ? response : new Response(null, { status: 502, headers: { 'retry-after': '0' } });
  };
  site.route('/once', PRODUCT);
  const { markdown, metadata } = await client({ fetch: lossy }).scrape(site.url('/once'));
  expect([markdown, tries]).toEqual([expect.stringContaining('Alba'), 2]);
  expect(site.requests.filter(({ url }) => url === '/once')).toHaveLength(1);

  const sheaf = client();
  expect(await all(sheaf.job(metadata.scrapeId))).toMatchObject([{ markdown }]);
  expect((await sheaf.parse('<h1>Hi</h1>')).markdown).toBe('# Hi');
  expect((await sheaf.parse(new File(['a,b\n1,2'], 'table.csv'))).markdown).toContain('| 1 | 2 |');
  expect((await sheaf.map(site.url('/shop'))).links).toContainEqual(
    expect.objectContaining({ url: site.url('/shop') }),
  );
  await expect(client({ apiKey: 'wrong' }).scrape('')).rejects.toMatchObject({ code: 'UNAUTHORIZED', status: 401 });
  await expect(sheaf.scrape('', { wait: 1 })).rejects.toMatchObject({ details: [{ keys: ['wait'] }] });
  await expect(sheaf.job('none').export()).rejects.toMatchObject({ code: 'JOB_NOT_FOUND' });
});

it('extracts into a JSON Schema, Zod 4 and Zod 3', async () => {
  const extract = (schema, options = {}) =>
    client().extract(site.url('/'), schema, { selectors: { name: 'h1', price: '.price' }, ...options });
  const jsonSchema = { type: 'object', properties: { name: { type: 'string' }, price: { type: 'number' } } };
  const expected = { name: 'Getreidemühle Alba', price: 1249.5 };
  const { data, extraction, document } = await extract(jsonSchema);
  const { start, end, quote } = extraction.evidence['/price'];
  expect([data, document.markdown.slice(start, end)]).toEqual([expected, quote]);

  const inCents = z.object({ name: z.string(), price: z.number().transform((price) => price * 100) });
  expect((await extract(inCents)).data).toEqual({ ...expected, price: 124_950 });
  const cheap = z.object({ name: z.string(), price: z.number().refine((price) => price < 9, 'Too dear') });
  expect(await extract(cheap)).toMatchObject({
    data: null,
    extraction: { ok: false, errors: [{ path: '/price', message: 'Too dear' }], partial: expected },
  });
  expect(await extract(inCents, { selectors: { name: 'h1', price: 'nav' } })).toMatchObject({ data: null });

  const old = z3.object({ name: z3.string(), price: z3.number() });
  await expect(extract(old)).rejects.toThrow(/zod schema gives no JSON Schema.*jsonSchema/);
  expect((await extract(old, { jsonSchema })).data).toEqual(expected);
  for (const schema of [z.object({ price: z.bigint() }), undefined, []])
    await expect(extract(schema)).rejects.toMatchObject({ code: 'INVALID_SCHEMA', status: 0 });
});

it("takes the JSON Schema of Zod's everyday checks", async () => {
  const Shop = z.object({
    mail: z.email(),
    link: z.url(),
    day: z.iso.date(),
    count: z.int().positive(),
    kind: z.enum(['Shop', 'Mill']),
    note: z.string().nullish(),
  });
  const selectors = { mail: '#mail', link: { selector: 'a', attribute: 'href' }, day: 'time', count: 'b', kind: 'h1' };
  expect(await client().extract(site.url('/shop'), Shop, { selectors })).toMatchObject({
    data: { mail: 'mill@example.com', link: site.url('/'), day: '2026-03-04', count: 7, kind: 'Shop' },
  });
});

it('follows a job while it runs, and works on its results', async () => {
  const [sheaf, slow, receiver] = [client(), gate(), receiverOn(site)];
  site.route('/slow', slow.route);
  const urls = [...['/', '/slow', '/loop'].map(site.url), 'ftp://a'];
  const job = await sheaf.batch(urls, { webhook: receiver.url });
  expect(job.invalidURLs).toEqual(['ftp://a']);
  const ending = job.wait({ pollMs: 3_600_000 });
  const seen = [];
  for await (const { metadata } of job) {
    seen.push(metadata.url);
    slow.open();
  }
  expect(seen).toEqual(urls.slice(0, 2));
  expect(await ending).toMatchObject({ status: 'completed', counts: { completed: 2, failed: 1 } });
  expect((await job.errors()).errors).toMatchObject([{ code: 'SCRAPE_REDIRECT_LOOP' }]);
  const events = await all(job.events());
  expect(events.map(({ event }) => event).sort()).toEqual(['completed', 'page', 'page', 'pageError', 'started']);
  expect(await all(job.events({ after: events.at(-1).id }))).toEqual([]);

  const counted = await job.query('SELECT count(*) AS n FROM pages WHERE url <> $url', { url: '' });
  expect(counted.rows).toEqual([{ n: 2 }]);
  expect((await job.tables({ table: 'pages', profile: false })).tables).toMatchObject([{ name: 'pages' }]);
  expect((await job.search('Granit')).results[0].url).toBe(urls[0]);
  expect(await (await job.export('csv', { columns: 'url' })).text()).toContain(urls[1]);

  await receiver.received('batch_scrape.completed');
  const { secret } = (await unwrap(sheaf.api.GET('/v2/webhooks/secret'))).data;
  for (const { headers, raw, event } of receiver.calls)
    expect(await verifyWebhook(secret, headers, raw)).toEqual(event);

  site.route('/loop', gate().route);
  expect((await job.retry()).retried).toBe(1);
  await job.cancel();
  expect(await all(sheaf.job(job.id).results({ skip: 1 }))).toHaveLength(1);
  await job.erase();
  await expect(job.wait()).rejects.toMatchObject({ code: 'JOB_NOT_FOUND' });
});

it("gives an enrich job's rows", async () => {
  const steps = [{ type: 'filter', as: 'cheap', where: { column: 'price', op: 'lt', value: 2 } }];
  const job = await client().enrich({ rows: [{ price: 1 }, { price: 3 }], steps });
  const rows = await all(job);
  expect(rows.map(({ values }) => values.cheap)).toEqual([true, false]);
  expect(await all(client().job(job.id))).toEqual(rows);
});

it('drives a session', async () => {
  const session = await client().session(site.url('/form'));
  const { elements } = await session.snapshot();
  await session.type('input', 'mill');
  await session.click(elements.find(({ text }) => text === 'Go').id);
  expect(await session.verifyUrl('q=mill', { timeout: 20_000 })).toMatchObject({ passed: true });
  expect((await session.findText('Granit')).matches).toHaveLength(1);
  expect((await session.read()).markdown).toContain('Alba');
  await session.close();
  await session.close();
  expect((await session.trace()).at(-1)).toMatchObject({ type: 'run_end' });
});

it('works and is typed from its tarball, with only its declared dependencies', async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const run = async (command, args, cwd = folder) =>
    (await promisify(execFile)(command, args, { cwd }).catch((error) => expect.fail(error.stdout + error.stderr)))
      .stdout;
  const tarball = await run(process.execPath, ['--import', 'tsx', 'infra/pack-sdk.ts', folder], '.');
  const installed = join(folder, 'node_modules/@sheaf/sdk');
  mkdirSync(installed, { recursive: true });
  await run('tar', ['-xzf', tarball.trim(), '--strip-components=1'], installed);
  const names = Object.keys(JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8')).dependencies);
  expect(names).toEqual(['@standard-schema/spec', 'eventsource-parser', 'openapi-fetch']);
  for (const name of [...names, 'zod', 'zod-4']) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', name), link);
  }

  const script = `import { Sheaf } from '@sheaf/sdk';
    const job = await new Sheaf({ baseUrl: '${service.url}', apiKey: 'the-key' }).crawl('${site.url('/')}');
    await job.wait();
    for await (const { markdown } of job) console.log(markdown);`;
  expect(await run(process.execPath, ['--input-type=module', '-e', script])).toContain('# Getreidemühle Alba');

  // With a browser's types and none of Node's.
  cpSync('test/fixtures/sdk-consumer.ts', join(folder, 'consumer.ts'));
  const flags = '--noEmit --strict --skipLibCheck --module preserve --target es2022 --lib es2022,dom';
  await run(resolve('node_modules/.bin/tsc'), [...flags.split(' '), 'consumer.ts']);
});
