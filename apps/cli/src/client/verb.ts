import type { Call } from './call.ts';

export interface Flag {
  meaning: string;
  /** What the help calls its value. A flag without one is a switch. */
  value?: string;
  short?: string;
  /** It may be given more than once. */
  repeats?: true;
}

export type Flags = Record<string, Flag>;

/** A command that is a client of the API. It takes `--api`, `--key` and the settings beside its own flags. */
export interface Verb {
  /** What follows `sheaf NAME`, one line for each form. */
  usage: string[];
  about: string;
  flags: Flags;
  /** It works on Redis itself, so `--api` and `--key` are not for it. */
  isLocal?: true;
  examples: string[];
  /** Gives the exit code. */
  run(call: Call): Promise<number>;
}

export const CONNECTION_FLAGS: Flags = {
  api: { value: 'URL', meaning: 'use this server (SHEAF_API_URL); without it, Sheaf runs for this call' },
  key: { value: 'KEY', meaning: "the server's API key (SHEAF_API_KEY)" },
};

export function helpOf(name: string, { usage, about, flags, examples, isLocal }: Verb): string {
  const rows = Object.entries({ ...flags, ...(!isLocal && CONNECTION_FLAGS) }).map(
    ([flag, { short, value, meaning, repeats }]) => ({
      left: `${short ? `-${short},` : '   '} --${flag} ${value ?? ''}`,
      right: repeats ? `${meaning}; may be repeated` : meaning,
    }),
  );
  const width = Math.max(...rows.map(({ left }) => left.length)) + 2;
  return [
    ...usage.map((form, index) => `${index ? '      ' : 'Usage:'} sheaf ${name} ${form}`),
    `\n${about}\n\nFlags:`,
    ...rows.map(({ left, right }) => `  ${left.padEnd(width)}${right}`),
    `\n${isLocal ? 'Settings' : 'Without --api, settings'} such as --data-dir and --egress are flags too. "sheaf --help" lists them and the exit codes.`,
    '\nExamples:',
    ...examples.map((example) => `  ${example}`),
  ].join('\n');
}
