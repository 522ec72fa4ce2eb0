import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { linksTo } from '../support/bulk.ts';
import { startModelServer } from '../support/model-server.ts';
import { SCRIPTED, sendHtml } from '../support/pages.ts';
import { scratchFolder } from '../support/processes.ts';
import { receiverOn } from '../support/receiver.ts';
import { startRedis } from '../support/redis.ts';
import { itemOf, shopModel, shopPage } from '../support/shop.ts';
import { startSite } from '../support/site.ts';

// Committed data sets know these names and pages: add to them, but change none.
// Nothing listens on the two ports. `as-then.cjs` leads each to a server that was started on a free one.
const [SITE_PORT, MODEL_PORT] = [21_901, 21_902];
export const KEY = 'stored-data-key';
export const PUBLIC_URL = 'http://sheaf.invalid';
export const at = (path) => `http://127.0.0.1:${SITE_PORT}${path}`;
export const CHAPTERS = ['/book/1', '/book/2', '/book/3', '/book/4'];
export const LONG_TEXT = Array.from({ length: 30 }, (_, line) => `Line ${line} of a long story about rain.`);

const MODELS = { scripted: { baseUrl: `http://127.0.0.1:${MODEL_PORT}/v1`, rpm: 1000, tpm: 1_000_000 } };

/** A Redis, a site and a model, and the settings of a Sheaf among them. While `isWriting`, some pages never answer. */
export async function startWorld({ isWriting, clockShiftMs = 0 }) {
  const answersLater = (html) => (_, response) => isWriting || sendHtml(response, html);
  const items = Array.from({ length: 8 }, (_, number) => [`/item/${number}`, shopPage('card', itemOf(number))]);
  const pages = {
    ...Object.fromEntries(items),
    '/notice': `<h1>Notice</h1><p>The mill is ${isWriting ? 'open' : 'shut'} today.</p>`,
    '/long': LONG_TEXT.map((line) => `<p>${line}</p>`).join(''),
    '/app': SCRIPTED,
    '/loop': (_, response) => response.writeHead(302, { location: '/loop' }).end(),
    '/book/': linksTo(...CHAPTERS),
    '/book/1': '<p>Chapter 1</p>',
    '/book/2': '<p>Chapter 2</p>',
    '/book/3': answersLater('<p>Chapter 3</p>'),
    '/book/4': '<p>Chapter 4</p>',
    '/order': `<button onclick="fetch('/ordered')">Order</button>`,
    '/late': answersLater('<p>It came late.</p>'),
    '/queued': '<p>It waited in the queue.</p>',
  };
  const [redis, site, model] = await Promise.all([startRedis(), startSite(pages), startModelServer()]);
  model.script((call) => (call.body.response_format ? shopModel()(call) : 'A lamp'));
  const hooks = {
    up: receiverOn(site, undefined, '/hook/up'),
    down: receiverOn(site, () => (isWriting ? 503 : 200), '/hook/down'),
  };

  const folder = scratchFolder();
  writeFileSync(join(folder, 'models.json'), JSON.stringify(MODELS));
  const ports = { [SITE_PORT]: new URL(site.url()).port, [MODEL_PORT]: new URL(model.baseUrl).port };
  const env = {
    REDIS_URL: redis.url,
    SHEAF_API_KEYS: KEY,
    SHEAF_PUBLIC_URL: PUBLIC_URL,
    SHEAF_MODELS: join(folder, 'models.json'),
    NODE_OPTIONS: `--require ${JSON.stringify(fileURLToPath(new URL('as-then.cjs', import.meta.url)))}`,
    AS_THEN: JSON.stringify({ ports, clockShiftMs }),
  };
  const visits = (path) => site.requests.filter(({ url }) => url === path).length;
  async function close() {
    await Promise.all([redis.close(), site.close(), model.close()]);
    rmSync(folder, { recursive: true });
  }
  return { redis, model, hooks, env, visits, close };
}
