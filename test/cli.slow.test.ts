import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eventually } from './support/eventually.ts';
import { descendantsOf, isAlive, scratchFolder } from './support/processes.ts';
import { spawnSheaf, startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

const page = (title, body = '') => `<title>${title}</title><main><h1>${title}</h1><p>About ${title}.</p>${body}</main>`;
const LONG_TEXT = 'A line that fills the pipe.\n'.repeat(20_000);
const plain = (text) => (_, response) => response.writeHead(200, { 'content-type': 'text/plain' }).end(text);

const site = {};
let isMended = false;
const folder = scratchFolder();
beforeAll(async () => {
  const routes = {
    '/lamp': page('Lamp', '<p class="price">19.5</p>'),
    '/tea': page('Tea', '<p class="price">3</p>'),
    '/flaky': (_, response) => response.writeHead(302, { location: isMended ? '/tea' : '/flaky' }).end(),
    '/long': plain(`\x1b]0;title\x07\u009b2J${LONG_TEXT}The end`),
    '/stuck': () => {},
  };
  Object.assign(site, await startSite(routes));
  writeFileSync(join(folder, '.env'), 'SHEAF_API_KEYS=key-one');
});
afterAll(async () => {
  await site.close();
  rmSync(folder, { recursive: true });
});

const start = (...args) => spawnSheaf(args, { folder });
const run = (...args) => start(...args).ended;
const lonelyRequests = () => site.requests.filter(({ url }) => url === '/stuck?alone');
const linesOf = (text) => text.trimEnd().split('\n');

it('with no server, calls share a data folder, and Ctrl-C cancels the job and leaves no process', async () => {
  const batch = start('batch', site.url('/lamp'), site.url('/stuck'));
  await eventually(() => expect(batch.output.stdout).toContain('# Lamp'));
  const processes = descendantsOf(batch.child.pid);
  expect(processes).not.toEqual([]);

  const [listed, other] = await Promise.all([
    run('jobs', '--json'),
    run('scrape', site.url('/tea'), '--egress', '127.0.0.1'),
  ]);
  expect(JSON.parse(listed.stdout)).toMatchObject([{ kind: 'batch', status: 'scraping' }]);
  expect(other).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('a different SHEAF_EGRESS') });

  batch.child.kill('SIGINT');
  expect(await batch.ended).toMatchObject({
    code: 130,
    stderr: expect.stringMatching(/^Job \S+ was stopped[^\n]*\n$/),
  });
  await eventually(() => expect(processes.filter(({ pid }) => isAlive(pid))).toEqual([]));

  const titles = await run('query', 'last', 'SELECT title FROM pages', '--csv');
  expect(titles).toEqual({ code: 0, stdout: 'title\nLamp\n', stderr: '' });
  expect(readdirSync(join(folder, '.sheaf'))).not.toContain('redis.sock');
});

it('Ctrl-C takes a single scrape off the queue', async () => {
  const scrape = start('scrape', site.url('/stuck?alone'));
  await eventually(() => expect(lonelyRequests()).toHaveLength(1));
  scrape.child.kill('SIGINT');
  expect(await scrape.ended).toEqual({ code: 130, stdout: '', stderr: '' });
});

describe('beside a server on the same folder', () => {
  const sheaf = {};
  beforeAll(async () => {
    Object.assign(sheaf, await startSheaf({ folder }));
    writeFileSync(join(folder, '.env'), 'SHEAF_API_KEY=key-one');
  });
  afterAll(() => sheaf.stop());

  it('a batch reads a saved list, writes files, and can be retried, queried, exported and erased', async () => {
    expect((await run('jobs', 'show', 'last')).stdout).toMatch(/kind +batch\nstatus +cancelled/);

    const rows = ['Name;Link', ...['lamp', 'tea', 'flaky'].map((name) => `${name};${site.url(`/${name}`)}`)];
    writeFileSync(join(folder, 'list.csv'), Buffer.from(`\uFEFF${rows.join('\r\n')}`, 'utf16le'));
    const schema = JSON.stringify({ type: 'object', properties: { price: { type: 'number' } } });
    const batch = await run('batch', 'list.csv', '--schema', schema, '--selector', 'price=.price', '--out', 'out');
    expect(batch).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/^\S+flaky: .*SCRAPE_REDIRECT_LOOP.*\nJob \S+ completed: 2 done, 1 failed/),
    });
    expect(linesOf(batch.stdout)).toContain(`out/127.0.0.1-tea.json\t${site.url('/tea')}`);
    expect(JSON.parse(readFileSync(join(folder, 'out/127.0.0.1-lamp.json'), 'utf8'))).toEqual({ price: 19.5 });

    isMended = true;
    expect(await run('jobs', 'retry', 'last')).toMatchObject({
      stdout: 'Tried 1 again.\n',
      stderr: expect.stringContaining('3 done, 0 failed'),
    });

    const parameters = { most: { type: 'number' }, tag: { type: 'string' } };
    const sql = 'SELECT price, $tag AS tag FROM records WHERE price < $most';
    await sheaf.withKey('key-one').request('PUT', '/v2/queries/cheap', { sql, parameters });
    const [cheap, exported] = await Promise.all([
      run('query', 'last', '--saved', 'cheap', '-p', 'most=5', '-p', 'tag=42', '--json'),
      run('jobs', 'export', 'last'),
    ]);
    expect(JSON.parse(cheap.stdout)).toEqual(Array(2).fill({ price: 3, tag: '42' }));
    expect(linesOf(exported.stdout)).toHaveLength(3);

    const [, id] = /Job (\S+)/.exec(batch.stderr);
    expect((await run('jobs', 'erase', id)).code).toBe(0);
    const gone = await run('jobs', 'show', id, '--json');
    expect([gone.code, JSON.parse(gone.stdout).code]).toEqual([5, 'JOB_NOT_FOUND']);
  });

  it('output is whole and harmless, and a reader may leave', async () => {
    const [whole, cut, parsed] = [
      start('scrape', site.url('/long')),
      start('scrape', site.url('/long')),
      start('parse', '-'),
    ];
    cut.child.stdout.destroy();
    parsed.child.stdin.end(page('Piped'));
    const { code, stdout } = await whole.ended;
    expect([code, stdout.endsWith(`${LONG_TEXT}The end\n`)]).toEqual([0, true]);
    expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
    expect(await cut.ended).toMatchObject({ code: 0, stderr: '' });
    expect((await parsed.ended).stdout).toBe('# Piped\n\nAbout Piped.\n');
  });

  it('each outcome has its exit code', async () => {
    const [missing, refused, absent, doctor] = await Promise.all([
      run('scrape', site.url('/nowhere')),
      run('map', site.url('/lamp'), '--api', sheaf.url, '--key', 'key-two'),
      run('jobs', '--api', site.url('')),
      run('doctor', '--api', sheaf.url, '--json'),
    ]);
    // The server has had the folder for a while, and has not taken up the scrape that was stopped.
    expect(lonelyRequests()).toHaveLength(1);
    expect(missing).toEqual({ code: 3, stdout: '# Not found\n', stderr: expect.stringContaining('answered 404') });
    expect(refused).toMatchObject({ code: 4, stderr: expect.stringContaining('--key') });
    expect(absent).toMatchObject({ code: 4, stderr: expect.stringContaining('Check --api') });
    expect(JSON.parse(doctor.stdout)).toMatchObject(
      ['SQL', 'Browser', 'Service'].map((check) => ({ check, ok: true })),
    );
  });
});
