import { nearestName } from '@sheaf/contract';
import type { Verb } from '../../client/verb.ts';
import { usageError } from '../../exit.ts';
import type { Action } from './action.ts';
import { exportJob } from './export.ts';
import { list, show } from './read.ts';
import { cancel, erase, retry } from './steer.ts';

const ACTIONS = new Map<string, Action>(Object.entries({ list, show, cancel, retry, export: exportJob, erase }));

const ownFlags = [...ACTIONS].flatMap(([name, { flags = {} }]) =>
  Object.entries(flags).map(([flag, about]) => ({ owner: name, flag, about })),
);

export const jobs: Verb = {
  usage: ['[list] [flags]', 'show|cancel|retry|export|erase JOB [flags]'],
  about: `JOB is an id, or "last" for the newest. A job is kept for 24 hours after it ends.

${[...ACTIONS].map(([name, { summary }]) => `  ${name.padEnd(8)}${summary}`).join('\n')}`,
  flags: {
    json: { meaning: 'give JSON' },
    ...Object.fromEntries(
      ownFlags.map(({ owner, flag, about }) => [flag, { ...about, meaning: `${owner}: ${about.meaning}` }]),
    ),
  },
  examples: [
    'sheaf jobs',
    'sheaf jobs show last',
    `sheaf jobs retry last --options '{"timeout": 120000}'`,
    'sheaf jobs export last --format csv > records.csv',
    'sheaf jobs export last --format parquet --out data',
  ],
  run(call) {
    const name = call.words[0] ?? 'list';
    const action = ACTIONS.get(name);
    if (!action)
      throw usageError(`There is no "jobs ${name}"; did you mean "jobs ${nearestName(name, [...ACTIONS.keys()])}"?`);
    const stray = ownFlags.find(({ owner, flag }) => owner !== name && call.has(flag));
    if (stray) throw usageError(`--${stray.flag} is a flag of "jobs ${stray.owner}", not of "jobs ${name}".`);
    return action.run(call);
  },
};
