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
  scrape: {
    summary: 'print a page as Markdown, or in another format',
    load: async () => (await import('./commands/scrape.ts')).scrape,
  },
  extract: {
    summary: 'print JSON from a page that fits a schema',
    load: async () => (await import('./commands/extract.ts')).extract,
  },
  crawl: { summary: 'read the pages under an address', load: async () => (await import('./commands/crawl.ts')).crawl },
  batch: { summary: 'read a list of pages', load: async () => (await import('./commands/batch.ts')).batch },
  map: { summary: "list a site's addresses", load: async () => (await import('./commands/map.ts')).map },
  parse: { summary: 'read a file of your own', load: async () => (await import('./commands/parse.ts')).parse },
  query: { summary: 'run SQL over a job', load: async () => (await import('./commands/query.ts')).query },
  jobs: {
    summary: 'list, show, cancel, retry, export or erase jobs',
    load: async () => (await import('./commands/jobs/index.ts')).jobs,
  },
  keys: {
    summary: 'create, list, limit or revoke API keys',
    load: async () => (await import('./commands/keys/index.ts')).keys,
  },
  doctor: {
    summary: 'check this installation, or a server',
    load: async () => (await import('./commands/doctor.ts')).doctor,
  },
  serve: {
    summary: 'run the API and a worker, with a private Redis unless REDIS_URL is set',
    load: async () => (await import('./commands/serve.ts')).serve,
  },
  api: { summary: 'run the API alone, against REDIS_URL', load: async () => (await import('./commands/api.ts')).api },
  worker: {
    summary: 'run a worker alone, against REDIS_URL',
    load: async () => (await import('./commands/worker.ts')).worker,
  },
  mcp: {
    summary: 'serve the tools to an MCP client, over stdin and stdout',
    load: async () => (await import('./commands/mcp.ts')).mcp,
  },
  setup: {
    summary: 'find or install Redis and Chromium, and say where they are',
    load: async () => (await import('./commands/setup.ts')).setup,
  },
};

function help(): string {
  const commands = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`);
  const flags = Object.values(SETTINGS).map((setting) => {
    const fallback = String(setting.fallback ?? '');
    return `  --${flagOf(setting).padEnd(22)}${setting.name.padEnd(28)}${setting.meaning}${fallback && ` (${fallback})`}`;
  });
  return `Usage: sheaf <command> [flags]

Commands:
${commands.join('\n')}

"sheaf <command> --help" has a command's own flags, and examples.

Settings, as a flag, an environment variable or a line in .env:
${flags.join('\n')}

Exit codes: 0 done, 1 failed, 2 wrong usage or input, 3 done in part, 4 no server or a wrong key,
5 no such job, extractor or query, 130 Ctrl-C.`;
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
