import { readFileSync } from 'node:fs';
import { parseArgs, parseEnv } from 'node:util';
import {
  decodeUnicode,
  flagOf,
  messageOf,
  nearestName,
  readSettings,
  SETTINGS,
  type Settings,
  StartError,
  systemCodeOf,
  unknownSettingWarnings,
} from '@sheaf/contract';

function readDotEnv(): object {
  let bytes: Buffer;
  try {
    bytes = readFileSync('.env');
  } catch (error) {
    // Python users often call a virtual environment's folder ".env".
    if (systemCodeOf(error) === 'ENOENT' || systemCodeOf(error) === 'EISDIR') return {};
    throw new StartError(`Cannot read .env (${systemCodeOf(error) ?? messageOf(error)}); check its permissions.`);
  }
  return parseEnv(decodeUnicode(bytes) ?? bytes.toString('latin1'));
}

function readFlags(args: string[]): Record<string, string> {
  const variableOf = new Map(Object.values(SETTINGS).map((setting) => [flagOf(setting), setting.name]));
  const options = Object.fromEntries([...variableOf.keys()].map((flag) => [flag, { type: 'string' } as const]));
  const variables: Record<string, string> = {};
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') throw new StartError('This command takes only flags; "sheaf --help" lists them.');
    if (token.kind !== 'option') continue;
    const variable = variableOf.get(token.name);
    if (!variable) {
      throw new StartError(
        `There is no flag ${token.rawName}; did you mean --${nearestName(token.name, [...variableOf.keys()])}?`,
      );
    }
    if (!token.value || token.value.startsWith('--')) throw new StartError(`${token.rawName} needs a value.`);
    variables[variable] = token.value;
  }
  return variables;
}

type Variables = Record<string, string | undefined>;

// These tell a command which server to use, and mean nothing to a server.
const CLIENT_VARIABLES = ['SHEAF_API_URL', 'SHEAF_API_KEY'];

export const readEnvironment = (): Variables => ({ ...readDotEnv(), ...process.env });

/** A flag wins over the environment, which wins over `.env`. */
export function loadSettings(flags: string[], { isClient = false } = {}): Settings {
  // A command's standard error is for its user, so the log has only faults unless more is asked for.
  const variables: Variables = {
    ...(isClient && { SHEAF_LOG_LEVEL: 'error' }),
    ...readEnvironment(),
    ...readFlags(flags),
  };
  const settings = readSettings(variables);
  const keyNames = new Set([...settings.modelAliases.values()].map(({ apiKeyEnv }) => apiKeyEnv));
  // A server with only SHEAF_API_KEY has no keys, and its owner should hear that.
  for (const name of isClient || variables.SHEAF_API_URL || settings.apiKeys.length ? CLIENT_VARIABLES : [])
    keyNames.add(name);
  const others = Object.fromEntries(Object.entries(variables).filter(([name]) => !keyNames.has(name)));
  for (const warning of unknownSettingWarnings(others)) console.error(warning);
  return settings;
}
