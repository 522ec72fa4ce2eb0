import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { eventually, finalStatus } from './support/eventually.ts';
import { ARTICLE, SCRIPTED, sendHtml } from './support/pages.ts';
import { descendantsOf, freePort, isAlive, scratchFolder } from './support/processes.ts';
import { spawnSheaf, startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

let site = null;
const [started, folders] = [[], []];
const start = async (options = {}) => started[started.push(await startSheaf(options)) - 1];
const newFolder = () => folders[folders.push(scratchFolder()) - 1];
const redisOf = (sheaf) => descendantsOf(sheaf.child.pid).find(({ command }) => command.includes('-server'));

beforeAll(async () => {
  site = await startSite({ '/page': ARTICLE, '/scripted': SCRIPTED });
});
afterAll(() => site.close());
afterEach(async () => {
  await Promise.all(started.splice(0).map((sheaf) => sheaf.stop()));
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true });
});

describe('Ctrl-C', () => {
  it('finishes a running job, and leaves no process behind', async () => {
    const sheaf = await start();
    await sheaf.scrape(site.url('/scripted'));
    const children = descendantsOf(sheaf.child.pid);
    expect(children.length).toBeGreaterThan(2);
    site.route('/running', (_, response) => {
      sheaf.child.kill('SIGINT');
      setTimeout(() => sheaf.child.kill('SIGINT'), 50);
      setTimeout(() => sendHtml(response, '<p>Finished</p>'), 300);
    });
    expect((await sheaf.scrape(site.url('/running'))).markdown).toBe('Finished');
    expect((await sheaf.ended).code).toBe(0);
    await eventually(() => expect(children.filter(({ pid }) => isAlive(pid))).toEqual([]));
  });

  it('returns a slow job to the queue, and a start after its timeout has it and every record', async () => {
    const folder = newFolder();
    const before = await start({ folder });
    const document = await before.scrape(site.url('/page'));
    site.route('/stuck', () => before.stop());
    const timeout = 10_000;
    const timeoutPassed = sleep(timeout);
    const { status, body } = await before.post('/v2/scrape', { url: site.url('/stuck'), timeout });
    expect([status, body.code]).toEqual([503, 'SERVICE_UNAVAILABLE']);
    await Promise.all([before.ended, timeoutPassed]);

    site.route('/stuck', '<p>Unstuck</p>');
    const after = await start({ folder });
    expect((await after.get(`/v2/scrape/${document.metadata.scrapeId}`)).body.data).toEqual(document);
    expect((await finalStatus(after, /\/v2\/scrape\/[\w-]+/.exec(body.error)[0])).data.markdown).toBe('Unstuck');
  });
});

describe('the private Redis', () => {
  it('is adopted after a crash, with the job that was running, even in a very long path', async () => {
    const folder = join(newFolder(), 'a folder with a long name '.repeat(5));
    mkdirSync(folder);
    const crashing = await start({ folder });
    const redis = redisOf(crashing);
    let asked = false;
    site.route('/fatal', () => {
      asked = true;
    });
    const { body } = await crashing.post('/v2/scrape', { url: site.url('/fatal'), async: true });
    await eventually(() => expect(asked).toBe(true));
    await crashing.stop('SIGKILL');

    site.route('/fatal', '<p>Second time</p>');
    const next = await start({ folder });
    expect((await finalStatus(next, `/v2/scrape/${body.id}`)).data.markdown).toBe('Second time');
    await next.stop();
    expect(isAlive(redis.pid)).toBe(false);
  });

  it('is started again when it dies, with its records', async () => {
    const sheaf = await start();
    const { metadata } = await sheaf.scrape(site.url('/page'));
    process.kill(redisOf(sheaf).pid, 'SIGKILL');
    await eventually(() => sheaf.scrape(site.url('/page'), { timeout: 5000 }));
    expect((await sheaf.get(`/v2/scrape/${metadata.scrapeId}`)).body.status).toBe('completed');
  });
});

describe('a start that cannot work says why in one sentence', () => {
  const expectRefusal = async (args, options, sentence) => {
    const { code, stderr } = await spawnSheaf(args, options).ended;
    expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(sentence)]]);
    return stderr;
  };

  it.each([
    [['serve'], { PORT: 'eighty' }, /^PORT must be a whole number.*"eighty"/],
    [['serve', '--egress', '10.0.0.0/99'], {}, /^SHEAF_EGRESS must be/],
    [['serve', '--prot', '1'], {}, /did you mean --port/],
    [['serve'], { HOST: '0.0.0.0' }, /sheaf keys create.*SHEAF_API_KEYS/],
    [['serve'], { SHEAF_CHROMIUM: '/no/browser' }, /^SHEAF_CHROMIUM names/],
    [['serve'], { PATH: '', XDG_CACHE_HOME: '/no/cache' }, /^Redis is missing.*install.*REDIS_URL/],
    [['worker'], {}, /needs REDIS_URL/],
    [['server'], {}, /did you mean "serve"/],
  ])('%j %j', (args, env, sentence) => expectRefusal(args, { env }, sentence));

  it('an absent Redis, without its password', async () => {
    const env = { REDIS_URL: `redis://:hush@127.0.0.1:${await freePort()}` };
    expect(await expectRefusal(['api'], { env }, /does not answer \(ECONNREFUSED\)/)).not.toContain('hush');
  });

  it('a busy port or data folder, leaving their owner at work', async () => {
    const owner = await start();
    await expectRefusal(['serve'], { env: { PORT: new URL(owner.url).port } }, /^Port \d+ is busy/);
    await expectRefusal(['serve'], { folder: owner.folder }, /^Another Sheaf is using/);
    expect((await owner.scrape(site.url('/page'))).markdown).toContain('flail');
  });
});

it('reads .env as Windows saves it, below the environment and the flags', async () => {
  const folder = newFolder();
  const lines = ['SHEAF_API_KEYS=from-file', 'PORT=1', 'SHEAF_PUBLIC_URL=https://file.example', 'SHEAF_EGRES=public'];
  writeFileSync(join(folder, '.env'), Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'));
  const sheaf = await start({ folder, flags: ['--public-url', 'https://flag.example/'] });
  const { body } = await sheaf.withKey('from-file').post('/v2/scrape', { url: site.url('/page'), async: true });
  expect(body.url).toBe(`https://flag.example/v2/scrape/${body.id}`);
  expect((await sheaf.get(`/v2/scrape/${body.id}`)).status).toBe(401);
  expect(sheaf.output.stderr).toContain('SHEAF_EGRES is not a setting');
});

it('gives the plain page, with a warning, when the browser cannot run', async () => {
  const sheaf = await start({ env: { SHEAF_CHROMIUM: 'false' } });
  const { warning, metadata } = await sheaf.scrape(site.url('/scripted'));
  expect([warning, metadata.renderedWith]).toEqual([expect.stringContaining('Content may be missing'), 'http']);
  const forced = await sheaf.post('/v2/scrape', { url: site.url('/scripted'), render: 'always' });
  expect(forced.body.code).toBe('SCRAPE_BROWSER_ERROR');
});
