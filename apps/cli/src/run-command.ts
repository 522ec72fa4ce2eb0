import { flagOf, nearestName, SETTINGS, type Settings, StartError, VERSION } from '@sheaf/contract';
import { Call } from './client/call.ts';
import { helpOf, type Verb } from './client/verb.ts';
import { EXIT } from './exit.ts';
import { loadSettings } from './load-settings.ts';

interface Command {
  summary: string;
  /** A command loads only the rooms that it runs. It is a function of the settings, or a client of the API. */
  load(): Promise<((settings: Settings) => Promise<void>) | Verb>;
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

function print(text: string): number {
  console.log(text);
  return EXIT.done;
}

function commandNamed(name: string): Command {
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (command) return command;
  throw new StartError(`There is no command "${name}"; did you mean "${nearestName(name, Object.keys(COMMANDS))}"?`);
}

const isHelp = (word: string) => word === '--help' || word === '-h';

/** Gives the exit code. */
export async function runCommand([name, ...args]: string[]): Promise<number> {
  if (name === '--version' || name === '-v') return print(VERSION);
  if (name === 'help' && args[0]) return runCommand([args[0], '--help']);
  if (!name || name === 'help' || isHelp(name)) return print(help());
  const command = await commandNamed(name).load();
  if (args.some(isHelp)) return print(typeof command === 'function' ? help() : helpOf(name, command));
  if (typeof command !== 'function') return command.run(new Call(name, args, command.flags));
  await command(loadSettings(args));
  return EXIT.done;
}
