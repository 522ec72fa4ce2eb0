import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { compose, IMAGE, imageAlone, kubernetes, SECRETS } from './support/deployment.ts';
import { eventually } from './support/eventually.ts';
import { freePort, scratchFolder } from './support/processes.ts';
import { clientOf, startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

/** Runs a Redis container's command with the shipped configuration, on loopback and in `folder`. */
async function runRedis({ args: [program, mounted, ...flags], env, check }, folder, onTestFinished) {
  expect([program, mounted, check]).toEqual(['redis-server', '/etc/redis/redis.conf', ['redis-cli', '-e', 'ping']]);
  const [port, config] = [await freePort(), join(folder, 'redis.conf')];
  writeFileSync(config, readFileSync('infra/redis.conf', 'utf8').replace('dir /data', `dir ${folder}`));
  const local = ['--port', `${port}`, '--bind', '127.0.0.1'];
  const child = spawn(process.env.TEST_REDIS_SERVER, [config, ...flags, ...local], { stdio: 'ignore' });
  onTestFinished(() => child.kill('SIGKILL') && once(child, 'exit'));
  // What redis-cli sends, since a machine with the server need not have it.
  await eventually(async () => {
    const socket = connect(port, '127.0.0.1').end(`AUTH ${env.REDISCLI_AUTH}\r\nPING\r\n`);
    expect((await socket.toArray()).join('')).toBe('+OK\r\n+PONG\r\n');
  });
  return `127.0.0.1:${port}`;
}

it('runs the image as a user, under an init', () => {
  expect([IMAGE.user, IMAGE.entrypoint]).toEqual(['1000:1000', ['tini', '--', 'node', 'dist/sheaf.js']]);
});

it.concurrent.for([
  ['the Dockerfile', imageAlone],
  ['docker-compose.yml', compose],
  ['the Kubernetes manifests', kubernetes],
])('runs the commands, settings and probes of %s', async ([, describe], { expect, onTestFinished }) => {
  const { redis, redisHost, sheaf, scaler } = describe();
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const site = await startSite({ '/': '<h1>Deployed</h1>' });
  onTestFinished(() => site.close());
  const redisAt = redis && (await runRedis(redis, folder, onTestFinished));

  async function run({ args: [command, ...flags], env: own, checks, paths, ports = [], graceSeconds }) {
    const given = { ...IMAGE.env, ...own };
    expect(new Set([given.PORT, given.SHEAF_WORKER_PORT, ...ports].map(Number))).toEqual(new Set([IMAGE.port]));
    expect(given.HOST).toBe('0.0.0.0');
    expect(Number(given.SHEAF_DRAIN_SECONDS ?? 5)).toBeLessThan(graceSeconds);
    // Only places change: addresses, ports and folders.
    const env = {
      ...given,
      HOST: '127.0.0.1',
      PORT: '0',
      SHEAF_WORKER_PORT: '0',
      HOME: process.env.HOME,
      SHEAF_DATA_DIR: folder,
      SHEAF_EGRESS: '127.0.0.0/8',
      REDIS_URL: given.REDIS_URL?.replace(`@${redisHost}`, `@${redisAt}`),
    };
    expect(env.REDIS_URL ?? '@127.0.0.1:').toContain('@127.0.0.1:');
    const running = await startSheaf({ command, flags, env });
    onTestFinished(() => running.stop('SIGTERM'));
    const PORT = /(?:127\.0\.0\.1:|on port )(\d+)/.exec(running.output.stdout)[1];
    for (const [program, ...args] of checks)
      await promisify(execFile)(program, args, { env: { ...process.env, PORT } });
    for (const path of paths) expect((await clientOf(`http://127.0.0.1:${PORT}`).get(path)).status, path).toBe(200);
    return running;
  }

  const processes = await Promise.all(sheaf.map(run));
  const [api] = processes;
  expect((await api.withKey(SECRETS.SHEAF_API_KEYS).scrape(site.url(), { render: 'never' })).markdown).toBe(
    '# Deployed',
  );
  if (scaler) {
    const { host, pathname } = new URL(scaler.url);
    expect(host).toBe(scaler.serviceHost);
    expect((await api.withKey(scaler.key).get(pathname)).body).toMatch(
      new RegExp(`^${scaler.valueLocation} \\d+$`, 'm'),
    );
  }
  for (const { code, stderr } of await Promise.all(processes.map(({ stop }) => stop('SIGTERM')))) {
    expect(code).toBe(0);
    expect(stderr).not.toMatch(/is not a setting|"level":[45]0/);
  }
});
