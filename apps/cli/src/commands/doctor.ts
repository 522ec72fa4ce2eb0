import { messageOf, type Settings, VERSION } from '@sheaf/contract';
import { SheafError, unwrap } from '@sheaf/sdk';
import { checkModels } from '../check-models.ts';
import { withApi } from '../client/connect.ts';
import type { Connection } from '../client/connection.ts';
import { embeddedSettings } from '../client/embedded.ts';
import { type Client, clientOf, explain } from '../client/use-sheaf.ts';
import type { Verb } from '../client/verb.ts';
import { EXIT, Failure } from '../exit.ts';
import { clearProgress, showProgress } from '../output/progress.ts';
import { print, printJson } from '../output/streams.ts';
import { tableText } from '../output/table.ts';
import { ensureChromium, findChromium } from '../setup/chromium.ts';
import { findRedisServer } from '../setup/redis-server.ts';

class Findings {
  readonly all: { check: string; ok: boolean; detail: string }[] = [];

  /** `test` gives what it found, or throws. Undefined means that it failed. */
  async check<Found>(
    check: string,
    test: () => Found | Promise<Found>,
    inWords: (found: Found) => string = String,
  ): Promise<Found | undefined> {
    showProgress(`Checking: ${check}…`);
    try {
      const found = await test();
      this.all.push({ check, ok: true, detail: inWords(found) });
      return found;
    } catch (error) {
      // A wrong flag or Ctrl-C is not a finding.
      if (error instanceof Failure) throw error;
      this.all.push({ check, ok: false, detail: error instanceof SheafError ? explain(error) : messageOf(error) });
      return undefined;
    }
  }
}

function installed(path: string | undefined): string {
  if (path) return path;
  throw new Error('It is not installed; run "sheaf setup".');
}

function modelOf(settings: Settings): string {
  checkModels(settings);
  const names = settings.modelAliases.size ? [...settings.modelAliases.keys()].join(', ') : settings.model;
  return names ? `${names} (not called)` : 'none named; only prompts, summaries and the like need one';
}

/** Whether the service can be started with nothing to install. */
async function checkMachine(findings: Findings, connection: Connection): Promise<boolean> {
  await findings.check('Sheaf', () => `${VERSION}, on Node ${process.versions.node}`);
  const settings = await findings.check(
    'Settings',
    () => embeddedSettings(connection),
    ({ dataDir, egress }) => `data in ${dataDir}; may reach ${egress.join(', ')}`,
  );
  if (!settings) return false;
  const { redisUrl, chromium } = settings;
  const results = [
    await findings.check('Model', () => modelOf(settings)),
    await findings.check('Redis', () => (redisUrl ? 'REDIS_URL' : installed(findRedisServer()))),
    await findings.check('Chromium', () => (chromium ? ensureChromium(chromium) : installed(findChromium()))),
  ];
  return results.every(Boolean);
}

async function checkService(findings: Findings, { sheaf, signal }: Client): Promise<void> {
  await unwrap(sheaf.api.GET('/ready', { signal }));
  const { markdown, metadata } = await sheaf.parse('<h1>Sheaf</h1>', { signal });
  if (markdown?.trim() !== '# Sheaf') throw new Error('A sample page was read wrongly; install Sheaf again.');
  const job = sheaf.job(metadata.scrapeId);
  await findings.check('SQL', async () => {
    const { rows } = await job.query('SELECT version() AS version FROM pages', undefined, { signal });
    return `DuckDB ${rows[0]?.version}`;
  });
  await job.erase();
  await findings.check('Browser', async () => {
    await (await sheaf.session(undefined, { signal })).close();
    return 'opens a blank tab';
  });
}

export const doctor: Verb = {
  usage: ['[flags]'],
  about: `Checks the settings, Redis and Chromium, then starts Sheaf and tries a sample page, SQL and the browser.
With --api it tries that server. It installs nothing, fetches nothing and calls no model.`,
  flags: { json: { meaning: 'give a JSON list of the checks' } },
  examples: ['sheaf doctor', 'sheaf doctor --api http://127.0.0.1:3002 --key "$KEY"'],
  async run(call) {
    call.takesAtMost(0, 'name a server with --api');
    const { connection } = call;
    const findings = new Findings();
    if (connection.api || (await checkMachine(findings, connection))) {
      await findings.check('Service', () =>
        withApi(connection, async (api) => {
          await checkService(findings, clientOf(api));
          return api.isTemporary ? 'starts, and reads a page' : `${api.baseUrl} reads a page`;
        }),
      );
    }
    clearProgress();
    const rows = findings.all.map(({ check, ok, detail }) => [ok ? 'ok' : 'FAILED', check, detail]);
    await (call.has('json') ? printJson(findings.all) : print(tableText(rows)));
    return findings.all.every(({ ok }) => ok) ? EXIT.done : EXIT.failed;
  },
};
