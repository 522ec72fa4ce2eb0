import Firecrawl from '@mendable/firecrawl-js';
import FirecrawlV1 from 'firecrawl-js-v1';
import { afterAll, describe, expect, it } from 'vitest';
import { linksTo, runJob } from './support/bulk.ts';
import { useService } from './support/service.ts';
import { startSite } from './support/site.ts';

const html = (response, body, status = 200, headers = {}) =>
  response.writeHead(status, { 'content-type': 'text/html', ...headers }).end(body);
const SECRET = 'hunter2-très-secret';
const SIZES = `<select onchange="parent.postMessage(this.value, '*')">
  <option>None<option value=s>Small<option value=m>Medium<option value=x>Extra&nbsp;large<option disabled>Huge</select>
  <input><button onclick="parent.postMessage(document.querySelector('input').value, '*')">Send</button>`;
const other = await startSite({ '/sizes': SIZES }, { host: '127.0.0.2' });
afterAll(() => other.close());

const { sheaf, site, requestsFor } = useService(
  {
    '/login': '<form method=post action=/enter><input id=password name=password><button>Log in</button></form>',
    '/enter': async (request, response) => {
      const password = new URLSearchParams(Buffer.concat(await request.toArray()).toString()).get('password');
      html(response, '', 303, { location: '/search', 'set-cookie': `in=${password === SECRET}` });
    },
    '/search': '<form action=/results><input name=q value=old></form><p>Search the stock.</p>',
    '/results?q=lamp': (request, response) => html(response, `<p>One brass lamp, ${request.headers.cookie}</p>`),
    '/feed': `<main></main><script>
    let count = 0;
    const more = () => {
      if (count < 5) document.querySelector('main').insertAdjacentHTML('beforeend', '<p style="height:1500px">Post ' + ++count);
    };
    more();
    onscrollend = () => innerHeight + scrollY > document.body.scrollHeight - 50 && fetch('/plain').then(more);
  </script>`,
    '/app': `<p>Home</p><button onclick="setTimeout(() => {
    history.pushState(0, '', '/app/next');
    document.querySelector('p').textContent = 'Second view';
  }, 300)">Next</button><a onclick="setTimeout(() => location = '/plain', 2300)">Leave</a>`,
    '/plain': '<p>Write to ann@example.com.</p>',
    '/folded': `<p>Questions</p>${'<button onclick="this.outerHTML = `<p>Answer</p>`">Open</button>'.repeat(3)}`,
    '/tall':
      '<body style="margin:0"><div style="height:3000px">Tall</div><img src=/picture.svg style="display:block;height:100px">',
    '/picture.svg': (_, response) =>
      response.writeHead(200, { 'content-type': 'image/svg+xml' }).end('<svg xmlns="http://www.w3.org/2000/svg"/>'),
    '/order': '<form method=post action=/pay><button>Pay</button></form>',
    '/pay': (_, response) => html(response, '<p>Busy</p>', 503),
    '/framed': (request, response) =>
      html(
        response,
        `<p>Waiting</p><iframe hidden src="/sizes"></iframe><script>
        onmessage = ({ data }) => document.querySelector('p').append(' ' + data);
        setTimeout(() => document.body.insertAdjacentHTML('beforeend', '<iframe src="${other.url(request.url.replace('framed', 'sizes'))}"></iframe>'), 200);
      </script>`,
      ),
    '/sizes': SIZES,
    '/start': linksTo('/start/one'),
    '/start/one': '<p>One</p>',
    '/notes.txt': (_, response) => response.writeHead(200, { 'content-type': 'text/plain' }).end('Notes'),
  },
  { SHEAF_SEARXNG_URL: other.url() },
);

const click = (selector) => ({ type: 'click', selector });
const run = (script) => ({ type: 'executeJavascript', script });
const scrape = async (path, actions, options = {}) =>
  (await sheaf.post('/v2/scrape', { url: site.url(path), actions, ...options })).body;
const client = () => new Firecrawl({ apiKey: 'any', apiUrl: sheaf.url });
const download = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());
const sizeOf = (png) => [png.readUInt32BE(16), png.readUInt32BE(20)];

describe.concurrent('actions', () => {
  it('logs in and searches, through the 4.x client', async () => {
    const { markdown, metadata, actions } = await client().scrape(site.url('/login'), {
      actions: [
        click('#password'),
        { type: 'write', text: SECRET },
        click('button'),
        { type: 'wait', selector: '[name=q]' },
        { type: 'scrape' },
        { type: 'write', selector: '[name=q]', text: 'lamp' },
        { type: 'press', key: 'Enter' },
      ],
    });
    expect([markdown, metadata.url]).toEqual(['One brass lamp, in=true', site.url('/results?q=lamp')]);
    expect(actions.scrapes).toEqual([{ url: site.url('/search'), html: expect.stringContaining('Search the stock') }]);
  });

  it('scrolls until no more content loads, or to its limit', async () => {
    const scroll = async (more) => (await scrape('/feed', [{ type: 'scroll', untilEnd: true, ...more }])).data;
    const [whole, part] = await Promise.all([scroll({}), scroll({ maxScrolls: 1 })]);
    expect([whole.markdown.match(/Post/g).length, whole.warning]).toEqual([5, undefined]);
    expect(part.warning).toContain('maxScrolls');
  });

  it('waits for a delayed change of view, and a delayed navigation', async () => {
    const { data } = await scrape('/app', [click('button'), { type: 'scrape' }, click('a')]);
    expect(data.actions.scrapes[0].url).toBe(site.url('/app/next'));
    expect(data.metadata.url).toBe(site.url('/plain'));
  });

  it('clicks every match', async () => {
    const { data } = await scrape('/folded', [{ ...click('button'), all: true }]);
    expect(data.markdown.match(/Answer/g)).toHaveLength(3);
  });

  it("picks options and fills a form in another site's frame", async () => {
    const write = (selector, text) => ({ type: 'write', selector, text });
    const { data, error } = await scrape('/framed', [
      write('select', 'Small'),
      write('select', 'm'),
      click('select'),
      write(undefined, 'extra large'),
      write('input', 'two'),
      { ...click('button'), all: true },
    ]);
    expect(error ?? data.markdown).toContain('Waiting s m x two');
  });

  it.each([
    ['Tiny', 'No option'],
    ['Huge', 'option is disabled'],
  ])('refuses to pick %s', async (text, reason) => {
    expect((await scrape('/sizes', [{ type: 'write', selector: 'select', text }])).error).toContain(reason);
  });

  it('gives what scripts return, however they are written', async () => {
    const scripts = ['const a = 2; a * 2', 'return { a: [1] }', 'await Promise.resolve("x");', 'void 0'];
    expect((await scrape('/plain', scripts.map(run))).data.actions.javascriptReturns).toEqual([
      { type: 'number', value: 4 },
      { type: 'object', value: { a: [1] } },
      { type: 'string', value: 'x' },
      { type: 'undefined' },
    ]);
  });

  it('masks scrapes and script results', async () => {
    const { data } = await scrape('/plain', [{ type: 'scrape' }, run('[document.body.innerText]')], {
      redactPII: true,
    });
    expect(data.actions.javascriptReturns[0].value).toEqual(['Write to [email].']);
    expect(data.actions.scrapes[0].html).toContain('Write to [email].');
  });

  it.each([
    [click('#none'), 'actions[1] (click "#none") failed: No element matches'],
    [{ type: 'write', selector: 'p', text: SECRET }, 'actions[1] (write "p") failed: The element does not take text'],
    [{ type: 'press', key: 'Entr' }, 'no such key'],
    [run('missing()'), 'ReferenceError: missing is not defined'],
    [run('"x".repeat(2e6)'), 'larger than'],
  ])('names the action that failed, and why: %#', async (action, reason) => {
    const { code, error } = await scrape('/plain', [{ type: 'wait', milliseconds: 1 }, action]);
    expect([code, error]).toEqual(['SCRAPE_ACTION_ERROR', expect.stringContaining(reason)]);
    expect(error + JSON.stringify(sheaf.output)).not.toContain('hunter2');
  });

  it('neither retries nor caches a page that it has acted on', async () => {
    const pay = async () => (await scrape('/order', [click('button')], { maxAge: 60_000 })).data.metadata;
    expect((await pay()).statusCode).toBe(503);
    expect(requestsFor('/pay')).toHaveLength(1);
    expect((await pay()).cacheState).toBeUndefined();
    expect(requestsFor('/pay')).toHaveLength(2);
  });

  it('reads a file, and says that nothing was done to it', async () => {
    const { data } = await scrape('/notes.txt', [click('a')]);
    expect([data.markdown, data.warning]).toEqual(['Notes', expect.stringContaining('no action was run')]);
  });
});

it('stops an endless script', async () => {
  const { success, code } = await scrape('/plain', [run('for (;;);')], { timeout: 3000 });
  // On a busy machine, the time may run out before the script begins.
  expect([success, code]).toEqual([false, expect.stringMatching(/^SCRAPE_(ACTION_ERROR|TIMEOUT)$/)]);
  expect((await scrape('/plain', [run('1')])).success).toBe(true);
});

it.each([
  [[click('a[')], {}, 'actions[0].selector'],
  [[{ type: 'wait' }], {}, 'either milliseconds or selector'],
  [[{ type: 'wait', milliseconds: 60_000 }], { waitFor: 1 }, 'add up to 60001'],
  [[{ type: 'clik' }], {}, 'Did you mean "click"'],
  [[click('a')], { render: 'never' }, 'need the browser'],
  [[{ type: 'pdf' }], { redactPII: true }, 'cannot be masked'],
  [[], { formats: ['screenshot'], redactPII: true }, 'cannot be masked'],
])('refuses %j with %j', async (actions, options, reason) => {
  const { status, body } = await sheaf.post('/v2/scrape', { url: site.url('/plain'), actions, ...options });
  expect([status, body.error]).toEqual([400, expect.stringContaining(reason)]);
});

it('needs actions that typed again for a retry', async () => {
  const actions = [{ type: 'write', selector: 'p', text: SECRET }];
  const { id, errors } = await runJob(sheaf, '/v2/batch/scrape', { urls: [site.url('/plain')], actions });
  expect(errors[0].error).toContain('does not take text');
  const retry = async (scrapeOptions) => (await sheaf.post(`/v2/jobs/${id}/retry`, { scrapeOptions })).body;
  for (const changes of [undefined, { timeout: 9000 }])
    expect(await retry(changes)).toMatchObject({ code: 'JOB_CONFLICT', error: expect.stringContaining('actions') });
  expect((await retry({ actions: [] })).retried).toBe(1);
});

it('refuses actions on supplied content', async () => {
  expect((await sheaf.post('/v2/parse', { html: '<p>a</p>', actions: [click('p')] })).body.code).toBe('NOT_SUPPORTED');
});

describe.concurrent('screenshots and PDFs', () => {
  it('serves them until their job is erased', async () => {
    const { screenshot, actions, metadata } = await client().scrape(site.url('/tall'), {
      formats: [{ type: 'screenshot', viewport: { width: 800, height: 600 } }],
      actions: [{ type: 'screenshot', quality: 50, viewport: { width: 400, height: 300 } }, { type: 'pdf' }],
    });
    expect(sizeOf(await download(screenshot))).toEqual([800, 600]);
    expect(requestsFor('/picture.svg')).not.toEqual([]);
    expect((await download(actions.pdfs[0])).toString('latin1', 0, 5)).toBe('%PDF-');
    const { headers } = await fetch(actions.screenshots[0]);
    expect([headers.get('content-type'), headers.get('x-content-type-options')]).toEqual(['image/jpeg', 'nosniff']);
    expect(JSON.stringify(sheaf.output)).not.toContain(screenshot.split('/').at(-1));
    await sheaf.request('DELETE', `/v2/jobs/${metadata.scrapeId}`);
    expect((await fetch(screenshot)).status).toBe(404);
  });

  it('takes the whole page, through the 1.x client', async () => {
    const old = new FirecrawlV1({ apiKey: 'any', apiUrl: sheaf.url });
    const { screenshot } = await old.scrapeUrl(site.url('/tall'), { formats: ['screenshot@fullPage'] });
    expect(sizeOf(await download(screenshot))).toEqual([1920, 3100]);
  });

  it('cuts a page that is too tall', async () => {
    const formats = [{ type: 'screenshot', fullPage: true, viewport: { width: 100, height: 100 } }];
    const { data } = await scrape('/plain', [run('document.body.style.height = "50000px"')], { formats });
    expect([sizeOf(await download(data.screenshot))[1], data.warning]).toEqual([
      16_384,
      expect.stringContaining('16384'),
    ]);
  });

  it.each([
    ['/v2/crawl', (options) => ({ url: site.url('/start'), sitemap: 'skip', scrapeOptions: options })],
    ['/v2/batch/scrape', (options) => ({ urls: [site.url('/start'), site.url('/start/one')], ...options })],
  ])('works on every page of %s', async (route, request) => {
    const { id, data } = await runJob(sheaf, route, request({ formats: ['screenshot'], actions: [run('1')] }));
    const statuses = () => Promise.all(data.map(async ({ screenshot }) => (await fetch(screenshot)).status));
    expect(data.map(({ actions }) => actions.javascriptReturns[0].value)).toEqual([1, 1]);
    expect(await statuses()).toEqual([200, 200]);
    await sheaf.request('DELETE', `/v2/jobs/${id}`);
    expect(await statuses()).toEqual([404, 404]);
  });

  it('erases those of a search', async () => {
    other.route('/search', (_, response) => response.end(JSON.stringify({ results: [{ url: site.url('/plain') }] })));
    const { body } = await sheaf.post('/v2/search', {
      query: 'a',
      limit: 1,
      scrapeOptions: { formats: ['screenshot'] },
    });
    const status = async () => (await fetch(body.data.web[0].screenshot)).status;
    expect(await status()).toBe(200);
    await sheaf.request('DELETE', `/v2/jobs/${body.id}`);
    expect(await status()).toBe(404);
  });
});
