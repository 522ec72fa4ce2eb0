import { readSettings } from '@sheaf/contract';
import type { ApiStore } from '@sheaf/store';
import { pino } from 'pino';
import { buildApp } from '../apps/api/src/app.ts';
import { loadWatch } from '../apps/api/src/load/index.ts';

/** The text of `/openapi.json`, with no Redis: routes use the store only when they are called. */
export async function openApiDocument(): Promise<string> {
  const store: ApiStore = Object.create(null);
  const settings = readSettings({});
  const context = { settings, store, ...loadWatch(settings, store), leaving: new AbortController().signal };
  const app = await buildApp(context, pino({ level: 'silent' }));
  await app.ready();
  return JSON.stringify(app.swagger());
}
