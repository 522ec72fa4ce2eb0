import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Redis } from 'ioredis';
import setUp from '../support/global-setup.ts';
import { BUILT_BIN, startSheaf } from '../support/sheaf.ts';
import { answerOf } from './answers.ts';
import { dump } from './commands.ts';
import { fillFinished, fillInHand, fillKeys, fillQueue, sure } from './fill.ts';
import { KEY, startWorld } from './world.ts';

const [name, bin = BUILT_BIN] = process.argv.slice(2);
if (!name) {
  console.error('Usage: npx tsx test/stored-data/write.ts NAME [path of a built sheaf.js]');
  process.exit(2);
}

await setUp();
const world = await startWorld({ isWriting: true });
const redis = new Redis(world.redis.url);
const running = [];
try {
  for (const command of ['api', 'worker'])
    running.push(await startSheaf({ command, bin: resolve(bin), env: world.env }));
  const [api, worker] = running;
  const sheaf = api.withKey(KEY);
  const { paths: routes } = await sure(sheaf.get('/openapi.json'));
  const { facts, paths } = await fillFinished(sheaf, (route) => route in routes);
  facts.keys = await fillKeys(api, world, resolve(bin));
  Object.assign(facts, await fillInHand(sheaf, world));
  await worker.stop('SIGKILL');
  Object.assign(facts, await fillQueue(sheaf, redis));
  facts.jobs = (await sure(sheaf.get('/v2/jobs'))).data.map(({ id }) => id);

  const answers = {};
  for (const path of paths) answers[path] = await answerOf(api.url, path);
  await api.stop('SIGKILL');

  const folder = new URL(`fixtures/${name}/`, import.meta.url);
  mkdirSync(folder, { recursive: true });
  const notes = { writtenAt: new Date().toISOString(), facts, answers };
  writeFileSync(new URL('redis.jsonl', folder), await dump(world.redis.url));
  writeFileSync(new URL('notes.json', folder), `${JSON.stringify(notes, null, 1)}\n`);
  console.log(`Wrote ${await redis.dbsize()} keys to ${folder.pathname}`);
} finally {
  await Promise.all(running.map((child) => child.stop('SIGKILL')));
  redis.disconnect();
  await world.close();
}
