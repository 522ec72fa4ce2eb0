import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { keys } from '../packages/store/src/keys.ts';
import { eventually } from './support/eventually.ts';
import { descendantsOf } from './support/processes.ts';
import { startRedis } from './support/redis.ts';
import { startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

const PASSWORD = 'correct-horse-9';
const says = (text) => `onclick="this.textContent = '${text}'"`;
let [redis, site, other, apis, worker, ann] = [];
const run = (command, env = {}) =>
  startSheaf({
    command,
    env: {
      REDIS_URL: redis.url,
      SHEAF_API_KEYS: 'ann,bob',
      SHEAF_EGRESS: '127.0.0.1/32,127.0.0.2/32',
      SHEAF_TENANT_SESSIONS: '2',
      SHEAF_LOG_LEVEL: 'debug',
      ...env,
    },
  });

beforeAll(async () => {
  redis = await startRedis();
  other = await startSite({ '/': `<button ${says('Paid')}>Pay</button>` }, { host: '127.0.0.2' });
  site = await startSite({
    '/login': `<title>Sign in</title><a href="/help">Help</a><form method="post" action="/enter">
      <label>User <input name="user"></label><input type="password" name="word" aria-label="Password">
      <input type="submit" value="Sign in"></form>`,
    '/enter': async (request, response) => {
      const isRight = Buffer.concat(await request.toArray()).toString() === `user=ann&word=${PASSWORD}`;
      response.writeHead(303, isRight ? { location: '/home', 'set-cookie': 'in=1' } : { location: '/login' }).end();
    },
    '/home': '<form action="/find"><input type="search" name="q" placeholder="Search"></form>',
    '/find': ({ url, headers }, response) =>
      response.setHeader('content-type', 'text/html').end(`<h1>${headers.cookie} found ${url.split('=')[1]}</h1>`),
    '/parts': `<a href="/login">Top</a><div id="host"><b>Slotted</b></div><button hidden>Hidden</button>
      <p style="position:relative"><button>Under</button><span style="position:absolute;inset:0"></span></p>
      <button id="once" onclick="this.outerHTML = '<button id=once>Twin</button>'">Once</button>
      <label><input type="checkbox" hidden>Agree</label>
      <iframe src="${other.url()}" style="margin:40px;border:9px solid"></iframe>
      <div style="height:60px;overflow:auto"><p style="margin-top:400px" ${says('Opened')}>Deep <i>in</i>
        pane</p></div><p ${says('Taken')}>Cats (2)</p><p>Bobcats</p><button style="margin-top:3000px">Far</button>
      <script>host.attachShadow({ mode: 'open' }).innerHTML = \`<button ${says('Lit')}><slot></slot></button>\`</script>`,
    '/traps': `<button id="ask" onclick="alert(1); confirm(2); window.open('/home'); this.textContent = 'Asked'">Ask</button>
      <button id="hang" onclick="for (;;);">Hang</button><a id="file" href="/file">File</a>`,
    '/file': (_request, response) => response.setHeader('content-disposition', 'attachment').end('x'),
  });
  [worker, ...apis] = await Promise.all([run('worker'), run('api'), run('api', { SHEAF_SESSION_SECONDS: '4' })]);
  ann = apis[0].withKey('ann');
});
afterAll(async () => {
  await Promise.all([worker, ...apis].map((process) => process.stop()));
  await Promise.all([redis.close(), site.close(), other.close()]);
});

/** Steps go through the two API processes in turn. */
async function open(path) {
  const { body } = await ann.post('/v2/sessions', path && { url: site.url(path) });
  expect(body).toMatchObject({ success: true });
  const base = `/v2/sessions/${body.data.id}`;
  onTestFinished(() => ann.request('DELETE', base));
  let turn = 0;
  const send = async (type, fields) =>
    (await apis[++turn % 2].withKey('ann').post(`${base}/steps`, { type, ...fields })).body;
  const step = async (type, fields) => {
    const answer = await send(type, fields);
    expect(answer.error).toBeUndefined();
    return answer.data;
  };
  return {
    base,
    send,
    step,
    ids: async () => Object.fromEntries((await step('snapshot')).elements.map(({ text, id }) => [text, id])),
    shows: async (text) => (await step('verifyText', { text, timeout: 10_000 })).passed,
    close: () => ann.request('DELETE', base),
    trace: async () =>
      (await ann.get(`${base}/trace`)).body
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
  };
}

it('logs in, searches and extracts, and leaves a trace without what was typed', async () => {
  const { base, step, send, ids, close, trace } = await open('/login');
  const form = await ids();
  expect(Object.keys(form)).toEqual(['User', 'Password', 'Sign in', 'Help']);
  await step('type', { elementId: form.User, text: 'ann' });
  await step('type', { elementId: form.Password, text: PASSWORD });
  const filled = await step('snapshot', { limit: 2 });
  expect(filled).toMatchObject({ title: 'Sign in', total: 4 });
  expect(filled.elements.map(({ role, value }) => [role, value])).toEqual([
    ['textbox', 'ann'],
    ['textbox', undefined],
  ]);
  expect(await step('click', { elementId: form['Sign in'] })).toEqual({ url: site.url('/home') });
  expect(await send('click', { elementId: form.Help })).toMatchObject({
    code: 'STALE_ELEMENT',
    error: expect.stringContaining('new snapshot'),
  });

  await step('type', { selector: '[name=q]', text: 'quinces' });
  await step('press', { key: 'Enter' });
  expect(await step('verifyUrl', { pattern: '/find\\?q=\\w+$' })).toEqual({
    passed: true,
    observed: site.url('/find?q=quinces'),
  });
  expect(await step('verifyText', { text: 'FOUND', caseSensitive: true })).toEqual({
    passed: false,
    observed: 'in=1 found quinces',
  });
  await ann.request('PUT', '/v2/extractors/hit', { selectors: { hit: 'h1' } });
  expect(await step('read', { formats: ['markdown', { type: 'json', extractor: 'hit' }] })).toMatchObject({
    markdown: expect.stringContaining('# in=1 found quinces'),
    json: { hit: 'in=1 found quinces' },
  });

  const bob = apis[1].withKey('bob');
  const tries = [
    bob.post(`${base}/steps`, { type: 'snapshot' }),
    bob.get(`${base}/trace`),
    bob.request('DELETE', base),
  ];
  for (const { body } of await Promise.all(tries)) expect(body.code).toBe('SESSION_NOT_FOUND');
  await close();
  expect(await send('snapshot')).toMatchObject({ code: 'SESSION_ENDED', error: expect.stringContaining('closed') });
  const events = await trace();
  expect(events.slice(0, 3)).toMatchObject([
    { version: 1, type: 'run_start' },
    { type: 'step_start', step: 1, data: { action: 'snapshot' } },
    { type: 'step_end', step: 1, data: { ok: true, durationMs: expect.any(Number) } },
  ]);
  expect(events.filter(({ type }) => type === 'error')).toMatchObject([{ step: 6, data: { code: 'STALE_ELEMENT' } }]);
  expect(events.at(-1)).toMatchObject({ type: 'run_end', data: { reason: 'closed' } });
  expect(JSON.stringify([events, worker.output, apis.map(({ output }) => output)])).not.toMatch(/horse|quinces|Enter/);
});

it('ranks and reaches controls and text in shadow roots, frames and panes', async () => {
  const { step, send, ids, shows } = await open('/parts');
  const id = await ids();
  expect(Object.keys(id)).toEqual([
    'Slotted',
    'Once',
    'Agree',
    'Pay',
    'Top',
    'Cats (2)',
    'Far',
    'Deep in pane',
    'Under',
  ]);
  for (const name of ['Slotted', 'Once', 'Agree']) await step('click', { elementId: id[name] });
  expect((await send('click', { elementId: id.Once })).code).toBe('STALE_ELEMENT');
  const { elements } = await step('snapshot');
  expect(elements.slice(0, 3)).toMatchObject([{ text: 'Lit' }, { text: 'Twin' }, { role: 'checkbox', checked: true }]);
  expect(elements[0].id).toBeGreaterThan(id.Under);

  expect((await step('findText', { text: 'cats' })).matches).toHaveLength(2);
  expect((await step('findText', { text: 'cats', wholeWord: true })).matches).toHaveLength(1);
  for (const [text, inViewport, outcome] of [
    ['cats (2)', true, 'Taken'],
    ['Pay', true, 'Paid'],
    ['deep in pane', false, 'Opened'],
  ]) {
    const [match] = (await step('findText', { text })).matches;
    expect(match.inViewport).toBe(inViewport);
    await step('clickRect', match.rect);
    expect(await shows(outcome)).toBe(true);
  }
  for (const { screenshot } of [
    await step('snapshot', { screenshot: true }),
    await step('read', { formats: ['screenshot'] }),
  ]) {
    expect((await fetch(screenshot)).headers.get('content-type')).toBe('image/png');
  }
  await step('scrollTo', { elementId: id.Far });
  expect((await step('snapshot', { limit: 1 })).elements).toMatchObject([{ text: 'Far', inViewport: true }]);
});

it('outlasts dialogs, pop-ups, downloads, a hung script and refused steps, and keeps their order', async () => {
  const { step, send, shows } = await open();
  expect(await step('snapshot')).toMatchObject({ url: 'about:blank', elements: [] });
  const closed = await startSite({ '/': 'Closed' }, { host: '127.0.0.3' });
  expect((await send('navigate', { url: closed.url() })).code).toBe('EGRESS_DENIED');
  await closed.close();
  expect(closed.requests).toEqual([]);
  expect((await send('navigate', { url: 'data:text/html,hello' })).code).toBe('INVALID_URL');
  expect((await send('click')).code).toBe('BAD_REQUEST');

  await step('navigate', { url: site.url(`/traps?${'a'.repeat(60)}!`) });
  expect((await send('verifyUrl', { pattern: '(a+)+$' })).code).toBe('QUERY_TOO_COSTLY');
  expect((await send('verifyUrl', { pattern: '(' })).code).toBe('INVALID_SELECTOR');
  await step('click', { selector: '#file' });
  expect((await send('click', { selector: '#hang', timeout: 1000 })).success).toBe(false);
  await step('click', { selector: '#ask' });
  expect(await shows('Asked')).toBe(true);

  const held = new Promise((resolve) => site.route('/held', (_request, response) => resolve(response)));
  const slow = step('navigate', { url: site.url('/held') });
  const response = await held;
  expect((await send('navigate', { url: site.url('/never'), timeout: 50 })).code).toBe('SCRAPE_TIMEOUT');
  const next = step('snapshot');
  response.setHeader('content-type', 'text/html').end('<title>Held</title>Here');
  await slow;
  expect((await next).title).toBe('Held');
  expect(site.requests.map(({ url }) => url)).not.toContain('/never');
});

it('gives a long document whole, and ends a session at its time limit', async () => {
  const bob = apis[1].withKey('bob');
  const { id } = (await bob.post('/v2/sessions', {})).body.data;
  const long = 'word '.repeat(250_000);
  site.route('/long', `<p>Long</p><p hidden>${long}</p>`);
  const { step } = await open('/long');
  expect((await step('read', { formats: ['rawHtml'] })).rawHtml.includes(long)).toBe(true);
  const { body } = await bob.post(`/v2/sessions/${id}/steps`, { type: 'verifyText', text: 'never', timeout: 600_000 });
  expect(body).toMatchObject({ code: 'SESSION_ENDED', error: expect.stringContaining('time limit') });
});

it('ends the sessions of a browser that crashes, and opens the next in a new one', async () => {
  const [busy, quiet] = [await open(), await open()];
  const inFlight = busy.send('verifyText', { text: 'never', timeout: 600_000 });
  await eventually(async () => expect(await busy.trace()).toHaveLength(2));
  const browser = descendantsOf(worker.child.pid).find(({ command }) => command.includes('--remote-debugging-pipe'));
  process.kill(browser.pid, 'SIGKILL');
  const crashed = { code: 'SESSION_ENDED', error: expect.stringContaining('browser crashed') };
  expect(await inFlight).toMatchObject(crashed);
  expect(await quiet.send('snapshot')).toMatchObject(crashed);
  for (const { trace } of [busy, quiet])
    await eventually(async () => expect((await trace()).at(-1).data.reason).toBe('crashed'));
  expect(await (await open('/login')).shows('Help')).toBe(true);
});

it('gives up the session of a frozen worker, which does not take the step when it wakes', async () => {
  const { send } = await open();
  const client = new Redis(redis.url);
  onTestFinished(() => client.disconnect());
  worker.child.kill('SIGSTOP');
  try {
    const inFlight = send('navigate', { url: site.url('/late') });
    // Its last heartbeat is made older, in place of the wait.
    const [host] = await client.zrange(keys.sessionHosts, 0, -1);
    await client.zincrby(keys.sessionHosts, -10_000, host);
    const lost = { code: 'SESSION_ENDED', error: expect.stringContaining('cannot be reached') };
    expect(await inFlight).toMatchObject(lost);
    expect(await send('snapshot')).toMatchObject(lost);
    await client.zadd(keys.sessionHosts, Date.now(), host);
  } finally {
    worker.child.kill('SIGCONT');
  }
  expect(await (await open('/login')).shows('Help')).toBe(true);
  expect(site.requests.map(({ url }) => url)).not.toContain('/late');
});

it("caps a tenant's sessions, and tells at once of a killed worker", async () => {
  const [busy, quiet] = [await open(), await open()];
  expect((await ann.post('/v2/sessions', {})).body.code).toBe('SESSION_LIMIT');
  const inFlight = busy.send('verifyText', { text: 'never', timeout: 600_000 });
  await eventually(async () => expect(await busy.trace()).toHaveLength(2));
  await worker.stop('SIGKILL');
  const lost = { code: 'SESSION_ENDED', error: expect.stringContaining('worker died') };
  expect(await quiet.send('snapshot')).toMatchObject(lost);
  expect(await inFlight).toMatchObject(lost);
  expect((await busy.trace()).map(({ type }) => type)).toEqual(['run_start', 'step_start', 'error', 'run_end']);
  expect((await ann.post('/v2/sessions', {})).body.code).toBe('SERVICE_UNAVAILABLE');
});

it('ends a session that is idle, and one whose worker stops', async () => {
  worker = await run('worker', { SHEAF_SESSION_IDLE_SECONDS: '2', SHEAF_WORKER_SESSIONS: '1' });
  const idle = await open();
  await eventually(async () => expect((await idle.trace()).at(-1).data.reason).toBe('idle'));
  const busy = await open();
  const inFlight = busy.send('verifyText', { text: 'never', timeout: 600_000 });
  await eventually(async () => expect(await busy.trace()).toHaveLength(2));
  expect((await ann.post('/v2/sessions', {})).body.error).toContain('SHEAF_WORKER_SESSIONS');
  await worker.stop();
  expect((await inFlight).error).toContain('worker was stopped');
});
