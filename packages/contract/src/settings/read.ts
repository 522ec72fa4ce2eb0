import { isIP } from 'node:net';
import { messageOf, StartError } from '../errors.ts';
import { nearestName } from '../nearest.ts';
import { readModelAliases } from './model-aliases.ts';
import { SETTINGS, type Setting, type Settings } from './table.ts';

type Variables = Record<string, string | undefined>;

function readOne(setting: Setting<unknown>, variables: Variables): unknown {
  const given = variables[setting.name]?.trim();
  if (!given) return setting.fallback;
  try {
    return setting.parse(given);
  } catch (error) {
    const received = setting.secret ? '' : `, not ${JSON.stringify(given)}`;
    throw new StartError(`${setting.name} must be ${messageOf(error)}${received}.`);
  }
}

export function readSettings(variables: Variables): Settings {
  const entries = Object.entries(SETTINGS).map(([key, setting]) => [key, readOne(setting, variables)]);
  // Each value has been through its own setting's parser.
  const settings = Object.fromEntries(entries) as Omit<Settings, 'modelAliases'>;
  const { modelsFile } = settings;
  return { ...settings, modelAliases: modelsFile ? readModelAliases(modelsFile, variables) : new Map() };
}

/** A sentence for each `SHEAF_` variable that is not a setting. */
export function unknownSettingWarnings(variables: Variables): string[] {
  const names = Object.values(SETTINGS).map(({ name }) => name);
  return Object.keys(variables)
    .filter((name) => name.startsWith('SHEAF_') && !names.includes(name))
    .map((name) => `${name} is not a setting and has no effect. The nearest is ${nearestName(name, names)}.`);
}

export const isLoopback = (host: string): boolean =>
  host === 'localhost' || host === '::1' || host === '[::1]' || (isIP(host) === 4 && host.startsWith('127.'));
