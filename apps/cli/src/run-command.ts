import { flagOf, nearestName, SETTINGS, type Settings, StartError, VERSION } from '@sheaf/contract';
import { loadSettings } from './load-settings.ts';

interface Command {
  summary: string;
  /** A command loads only the rooms that it runs. */
  load(): Promise<(settings: Settings) => Promise<void>>;
}

const COMMANDS: Record<string, Command> = {
  serve: {
    summary: 'run the API and a worker, with a private Redis unless REDIS_URL is set',
    load: async () => (await import('./commands/serve.ts')).serve,
  },
  api: { summary: 'run the API alone, against REDIS_URL', load: async () => (await import('./commands/api.ts')).api },
  worker: {
    summary: 'run a worker alone, against REDIS_URL',
    load: async () => (await import('./commands/worker.ts')).worker,
  },
  setup: {
    summary: 'find or install Redis and Chromium, and say where they are',
    load: async () => (await import('./commands/setup.ts')).setup,
  },
};

function help(): string {
  const commands = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(8)}${summary}`);
  const flags = Object.values(SETTINGS).map((setting) => {
    const fallback = String(setting.fallback ?? '');
    return `  --${flagOf(setting).padEnd(17)}${setting.name.padEnd(21)}${setting.meaning}${fallback && ` (${fallback})`}`;
  });
  const settingsHeading = 'Settings, as a flag, an environment variable or a line in .env:';
  return ['Usage: sheaf <command> [flags]', '', 'Commands:', ...commands, '', settingsHeading, ...flags].join('\n');
}

export async function runCommand([name, ...flags]: string[]): Promise<void> {
  if (name === '--version' || name === '-v') return console.log(VERSION);
  if (!name || name === 'help' || [name, ...flags].some((word) => word === '--help' || word === '-h')) {
    return console.log(help());
  }
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) {
    throw new StartError(`There is no command "${name}"; did you mean "${nearestName(name, Object.keys(COMMANDS))}"?`);
  }
  const settings = loadSettings(flags);
  await (await command.load())(settings);
}
