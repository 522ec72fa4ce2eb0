import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { openConsole, proxyTo } from './support/console.ts';
import { eventually, finalStatus } from './support/eventually.ts';
import { gate } from './support/gate.ts';
import { startModelServer } from './support/model-server.ts';
import { scratchFolder } from './support/processes.ts';
import { receiverOn } from './support/receiver.ts';
import { startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

const KEY = 'a-secret-key';
const NARROW = { width: 360, height: 740 };
const MARKUP = '<img src=x onerror=alert(1)>';
const ESCAPED = MARKUP.replace('<', '&lt;');
const HOSTILE = `<title>${ESCAPED}</title><main><h1>${ESCAPED}</h1><script>alert(2)</script><img src="/pixel" alt="Pixel">
  <p><a href="javascript:alert(3)">Press</a> ${'unbroken'.repeat(80)}</p><pre>&lt;script>alert(4)&lt;/script></pre>
  <table><tr>${`<th>${ESCAPED}`.repeat(9)}<tr>${`<td>${ESCAPED}`.repeat(9)}</table></main>`;
const stool = (years) => `<meta charset="windows-1252"><title>Stool</title><main><h1>Café stool</h1>
  <p>We mend it free for <b class="cover">${years} years</b>.</p></main>`;

const folder = scratchFolder();
let [browser, site, model, open, keyed, proxy] = [];
const prefixed = () => `http://127.0.0.1:${proxy.address().port}/tools/sheaf/`;

beforeAll(async () => {
  [site, model] = await Promise.all([startSite({ '/hostile': HOSTILE }), startModelServer()]);
  const SHEAF_MODELS = `${folder}/models.json`;
  writeFileSync(SHEAF_MODELS, JSON.stringify({ only: { baseUrl: model.baseUrl, prices: { input: 2, output: 10 } } }));
  [browser, open, keyed] = await Promise.all([
    chromium.launch({ executablePath: process.env.SHEAF_CHROMIUM }),
    startSheaf(),
    startSheaf({ env: { SHEAF_API_KEYS: KEY, SHEAF_MODELS } }),
  ]);
  proxy = createServer(proxyTo(keyed.url, '/tools/sheaf'));
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
});

afterAll(async () => {
  await browser?.close();
  proxy?.close();
  await Promise.all([open?.stop(), keyed?.stop(), site?.close(), model?.close()]);
  rmSync(folder, { recursive: true });
});

it('takes a newcomer from the sample to a learned extractor by keyboard, and uses it on a dropped file', async () => {
  const { page, button, tab, region, box, field, shows, tabTo, hasFocus } = await openConsole(browser, `${open.url}/`);
  const { keyboard } = page;
  const press = (locator) => tabTo(locator).then(() => keyboard.press('Enter'));
  const type = (locator, text) => tabTo(locator).then(() => keyboard.type(text));

  await press(button('Try the sample'));
  await shows(region('Markdown text'), /^# Harvest desk lamp/);
  await tabTo(tab('Markdown'));
  await keyboard.press('ArrowRight');
  await shows(region('Document tree'), /heading 2 Specifications\s+table 3 rows, 2 columns/);
  await keyboard.press('ArrowRight');
  await shows(region('Table 1'), /Height\s+46 cm/);
  await keyboard.press('ArrowRight');
  await shows(region('JSON text'), '"price": 89');
  expect(await hasFocus(tab('JSON'))).toBe(true);

  await press(field('material'));
  await shows(region('Markdown text').locator('mark'), /^Oiled ash and linen$/);
  await shows(region('Fields'), /grounded\s+Method\s+label /);
  await shows(field('warrantyYears'), 'not found');
  await press(field('warrantyYears'));
  await type(box('Correct value (integer)'), '5');
  await type(box('Extractor name'), 'lamp\n');
  await shows(region('Fields'), 'Saved lamp, version 1: 6 of 6 fields learned from 1 page.');
  await press(button('Run with this extractor'));
  await shows(field('warrantyYears'), /5\s+grounded/);
  await eventually(async () => expect(await hasFocus(region('Result'))).toBe(true));
  await press(field('warrantyYears'));
  await shows(region('Fields'), /Method\s+learned /);

  const other = (await box('Page HTML').inputValue()).replace('5 years', '8 years').replaceAll('Harvest', 'Café');
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'other.html'));
      return transfer;
    },
    [...Buffer.from(`\uFEFF${other}`, 'utf16le')],
  );
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
  await button('Run').click();
  await shows(field('warrantyYears'), /8\s+grounded/);
  await shows(field('name'), 'Café desk lamp');
  await button('Learn and save').click();
  await shows(region('Fields'), '6 of 6 fields learned from 2 pages.');
});

it('shows a hostile page as text, on a narrow dark screen, and says how to cure errors', async () => {
  const { page, faults, button, tab, region, box, field, shows, sideways } = await openConsole(
    browser,
    `${open.url}/`,
    {
      viewport: NARROW,
      colorScheme: 'dark',
    },
  );
  await box('Page address').fill('ftp://127.0.0.1/');
  await button('Run').click();
  await shows(page.getByRole('alert'), /^[A-Z_]+.*http/);
  await box('Page address').fill(site.url('/hostile'));
  await page.getByLabel('Extract', { exact: true }).selectOption('My schema');
  await box('JSON Schema').fill('{"type":');
  await button('Run').click();
  await shows(page.getByRole('alert'), 'The schema is not JSON');
  await page.getByLabel('Extract', { exact: true }).selectOption('article');
  await button('Run').click();
  await field('title').click();
  await shows(field('title'), MARKUP);
  await region('Fields').locator('mark').waitFor();

  for (const view of ['Markdown', 'Tree', 'Tables', 'JSON', 'curl', 'SDK']) {
    await tab(view).click();
    await shows(region('Result').getByRole('tabpanel'), /curl|SDK/.test(view) ? '/hostile' : 'src=x onerror=alert(1)');
    expect(await page.locator('main :is(a, img, script, iframe)').count()).toBe(0);
    expect(await sideways()).toBe(0);
  }
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe('rgb(19, 22, 20)');

  // The policy itself stands behind the components.
  await expect(page.evaluate('document.body.innerHTML = "<b>live</b>"')).rejects.toThrow('TrustedHTML');
  await page.evaluate('document.body.setAttribute("style", "color: red")');
  await eventually(() => expect(faults).toEqual(['require-trusted-types-for', 'style-src-attr']));
  faults.length = 0;
});

it('draws only a part of a very large document, and turns to evidence at its end', async () => {
  const { page, button, tab, region, box, field, shows } = await openConsole(browser, `${open.url}/`);
  const many = (length, write) => Array.from({ length }, (_, index) => write(index)).join('');
  const html = `<main><h1>Ledger</h1>${many(2500, (n) => `<p>Entry ${n} tells of the rye that came in from the north field, and its weight.</p>`)}
    <table><tr><th>Sack<th>Kilos${many(2000, (n) => `<tr><td>No. ${n}<td>${n}`)}</table><dl><dt>Material<dd>Last straw</dl></main>`;
  await tab('HTML').click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), html);
  await box('Page HTML').press('ControlOrMeta+V');
  await shows(page.getByRole('tabpanel'), 'pasted.html');
  await page.getByLabel('Extract', { exact: true }).selectOption('My schema');
  await button('Run').click();
  await field('material').click();
  await shows(region('Markdown text').locator('mark'), /^Last straw$/);
  const [mark, frame] = [
    await region('Markdown text').locator('mark').boundingBox(),
    await region('Markdown text').boundingBox(),
  ];
  expect(mark.y > frame.y && mark.y < frame.y + frame.height).toBe(true);
  for (const view of ['JSON', 'Tree', 'Tables']) {
    await tab(view).click();
    await shows(region('Result'), / of [\d,]{5,}/);
    expect(await page.locator('*').count()).toBeLessThan(1000);
    expect((await region('Result').innerText()).length).toBeLessThan(45_000);
  }
  await button('Next').click();
  await shows(region('Table 1'), /Kilos\s+No. 50\s/);
});

it('behind a path prefix and a key, follows a batch through failure, retry, deliveries, SQL and export', async () => {
  const { page, button, link, tab, region, box, field, shows, sideways } = await openConsole(browser, prefixed(), {
    viewport: NARROW,
  });
  const main = page.getByRole('main');
  await box('API key').fill('wrong');
  await button('Continue').click();
  await shows(page.getByRole('alert'), 'Use one of those in SHEAF_API_KEYS');
  await box('API key').fill(KEY);
  await button('Continue').click();

  const usage = { prompt_tokens: 1000, completion_tokens: 100 };
  model.script({ content: '{"maker": "Nobody"}', usage });
  const schema = { type: 'object', properties: { maker: { type: 'string' } } };
  const client = keyed.withKey(KEY);
  await client.request('PUT', '/v2/extractors/makers', { schema, strategy: 'model' });
  await button('Forget key').waitFor();
  await page.reload();
  await tab('File').click();
  await page
    .getByLabel('Drop a file')
    .setInputFiles({ name: 'stool.html', mimeType: 'text/html', buffer: Buffer.from(stool(2), 'latin1') });
  await page.getByLabel('Extract', { exact: true }).selectOption('makers');
  await button('Run').click();
  await shows(field('maker'), /Nobody\s+not grounded/);
  await tab('curl').click();
  await button('Copy').click();
  await button('Copied').waitFor();
  const copied = await page.evaluate('navigator.clipboard.readText()');
  expect(copied).toContain(`curl '${prefixed()}v2/parse' \\\n  -H "authorization: Bearer $SHEAF_API_KEY"`);
  expect(copied).not.toContain(KEY);

  const [slow, receiver] = [gate(), receiverOn(site)];
  site.route('/slow', slow.route);
  site.route('/loop', (_, response) => response.writeHead(302, { location: '/loop' }).end());
  await link('Jobs').click();
  await tab('Batch').click();
  await box('Addresses, one on each line').fill(
    ['/hostile', '/slow', '/loop'].map((path) => `${site.url(path)}\n`).join('\n'),
  );
  await page.getByLabel('Extractor', { exact: true }).selectOption('makers');
  await box('Webhook (optional)').fill(receiver.url);
  await button('Start batch').click();
  await shows(main, /running.*Completed\s+1\s+Failed\s+1\s+Pending\s+1/s);
  await shows(region('Failed pages'), /\/loop\s+SCRAPE_REDIRECT_LOOP\s+.*still redirecting/);
  expect(await sideways()).toBe(0);
  site.route('/loop', stool(3));
  await button('Retry failed').click();
  await shows(main, /Failed\s+0/);
  slow.open();
  await shows(main, /completed.*Completed\s+3\s+Failed\s+0.*Tokens in\s+3,000\s+Tokens out\s+300\s+Cost\s+0.009/s);

  await tab('Deliveries').click();
  await shows(region('Deliveries'), /batch_scrape.started\s+delivered\s+1\s+200/);
  await button('Redeliver').first().click();
  await eventually(() => expect(receiver.types().filter((type) => type.endsWith('started'))).toHaveLength(2));

  await tab('SQL').click();
  await region('Tables').getByText('records', { exact: true }).click();
  await shows(region('Tables'), 'maker VARCHAR');
  await box('Query, in DuckDB’s SQL').fill('SELECT titel FROM pages');
  await button('Run query').click();
  await shows(page.getByRole('alert'), /INVALID_QUERY.*titel/);
  await box('Query, in DuckDB’s SQL').fill('SELECT title, maker FROM pages JOIN records USING (page)');
  await page.keyboard.press('Control+Enter');
  await shows(region('Rows'), `${MARKUP}\tNobody`);
  expect(await sideways()).toBe(0);

  await tab('Export').click();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Download').click()]);
  expect(download.suggestedFilename()).toMatch(/\.csv$/);
  expect(readFileSync(await download.path(), 'utf8').match(/Nobody/g)).toHaveLength(3);

  model.script(({ body }) => (JSON.stringify(body).includes('oats') ? { refusal: 'No oats' } : 'Fine'));
  const steps = [{ type: 'map', as: 'line', template: 'Praise {{grain}}' }];
  const { id, url } = (await client.post('/v2/enrich', { rows: [{ grain: 'rye' }, { grain: 'oats' }], steps })).body;
  await finalStatus(client, url);
  await link('All jobs').click();
  await shows(region('Jobs'), /batch \w+\s+completed\s+3 of 3/);
  expect(await sideways()).toBe(0);
  await link(`enrich ${id.slice(0, 8)}`).click();
  await shows(region('Failed rows'), /Reasons\s+1\s+.*MODEL_REFUSED/);

  await button('Forget key').click();
  await box('API key').waitFor();
  expect(await page.evaluate('sessionStorage.length + localStorage.length')).toBe(0);
});

it('starts a crawl and cancels it', async () => {
  const { page, button, link, box, shows } = await openConsole(browser, `${open.url}/`);
  site.route('/wait/', gate().route);
  await link('Jobs').click();
  await box('Start address').fill(site.url('/wait/'));
  await button('Start crawl').click();
  await button('Cancel job').click();
  await shows(page.getByRole('main'), 'cancelled crawl');
});
