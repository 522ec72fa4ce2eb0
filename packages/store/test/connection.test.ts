import { Redis } from 'ioredis';
import { pino } from 'pino';
import { afterAll, expect, it, onTestFinished, vi } from 'vitest';
import { eventually } from '../../../test/support/eventually.ts';
import { freePort } from '../../../test/support/processes.ts';
import { startRedis } from '../../../test/support/redis.ts';
import { connect, isOutage } from '../src/connection.ts';
import { openApiStore, openWorkerStore } from '../src/index.ts';

const log = pino({ level: 'silent' });
const server = await startRedis();
const admin = new Redis(server.url);
afterAll(() => admin.quit().then(server.close));

it.each([
  ['denied', ['--user', 'default', 'on', 'nopass', '~*', '&*', '+@all', '-info']],
  ['renamed', ['--rename-command', 'INFO', 'HIDDEN']],
])('runs a job where INFO is %s', async (_, flags) => {
  const warn = vi.spyOn(console, 'warn');
  const strict = await startRedis(flags);
  onTestFinished(strict.close);
  const [api, worker] = [await openApiStore(strict.url, log), await openWorkerStore(strict.url, log)];
  const handle = vi.fn(async () => ({ next: 'done' }));
  const consumer = await worker.consumeJobs(1, handle);
  await api.submit({ kind: 'scrape', tenant: 't', id: 'job', options: {} });
  await eventually(() => expect(handle).toHaveBeenCalledOnce());
  expect((await api.load()).memory).toBeUndefined();
  await Promise.all([consumer.close(), api.close()]);
  worker.close();
  expect(warn).not.toHaveBeenCalled();
});

it('connects anew when its server has become a replica', async () => {
  const redis = await connect(server.url, 'api', log);
  onTestFinished(() => redis.disconnect());
  const before = await redis.client('ID');
  await admin.replicaof('127.0.0.1', await freePort());
  expect(await redis.eval(`redis.call('SET', KEYS[1], 1)`, 1, 'key').catch(isOutage)).toBe(true);
  await admin.replicaof('NO', 'ONE');
  await eventually(async () => expect(await redis.client('ID')).not.toBe(before));
});

it.each([
  ["OOM command not allowed when used memory > 'maxmemory'. script: 5a, on @user_script:3.", true],
  ['ERR Error running script (call to f_5a): @user_script:3: @user_script: 3: -OOM command not allowed', true],
  ['BUSY Redis is busy running a script.', true],
  ['NOREPLICAS Not enough good replicas to write.', true],
  ['ERR Error running script (call to f_5a): @user_script:3: WRONGTYPE Operation against a key', false],
])('whether "%s" is an outage', (message, expected) => {
  expect(isOutage(new Error(message))).toBe(expected);
});
