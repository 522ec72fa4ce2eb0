import { usageError } from '../exit.ts';
import { readEnvironment } from '../load-settings.ts';

/** Which API a command is to use. */
export interface Connection {
  /** A running server. Without it, the embedded one. */
  api?: string;
  key?: string;
  /** For the embedded server, as `--name=value`. */
  settingFlags: string[];
}

function baseUrlOf(api: string): string {
  const address = api.includes('://') ? api : `http://${api}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw usageError('--api and SHEAF_API_URL take an address such as http://127.0.0.1:3002, with no user name.');
  }
  return url.origin + url.pathname.replace(/(?:\/v[12])?\/?$/, '');
}

/** A flag wins over the environment, which wins over `.env`. */
export function connectionOf(flags: Connection): Connection {
  const { SHEAF_API_URL, SHEAF_API_KEY } = readEnvironment();
  const api = flags.api ?? SHEAF_API_URL?.trim();
  const key = (flags.key ?? SHEAF_API_KEY)?.trim() || undefined;
  if (key && !/^[!-~]+$/.test(key)) throw usageError('--key and SHEAF_API_KEY take one key, in ASCII with no spaces.');
  return { api: api ? baseUrlOf(api) : undefined, key, settingFlags: flags.settingFlags };
}
