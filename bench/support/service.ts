import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { request } from 'undici';

export interface Service {
  url: string;
  pid: number;
  /** Its working folder. */
  folder: string;
  get(path: string): Promise<unknown>;
  /** The parsed answer. Any status but 200 is thrown, so that a failure cannot pass for speed. */
  post(path: string, body: object): Promise<unknown>;
}

const BIN = fileURLToPath(new URL('../../dist/sheaf.js', import.meta.url));

/** Runs `use` once a `sheaf` command is ready, in a new folder and confined to loopback. */
export async function withCommand<Result>(
  command: 'serve' | 'api' | 'worker',
  env: Record<string, string>,
  use: (running: { banner: string; pid: number; folder: string }) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'sheaf-bench-'));
  const { PATH, HOME, XDG_CACHE_HOME, SHEAF_CHROMIUM } = process.env;
  const child = spawn(process.execPath, [BIN, command], {
    cwd: folder,
    env: { PATH, HOME, XDG_CACHE_HOME, SHEAF_CHROMIUM, PORT: '0', SHEAF_EGRESS: '127.0.0.0/8', ...env },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(child, 'exit');
  try {
    const [banner] = await Promise.race([once(child.stdout, 'data'), ended]);
    if (!Buffer.isBuffer(banner) || !child.pid) throw new Error('Sheaf did not start. "npm start" shows why.');
    return await use({ banner: String(banner), pid: child.pid, folder });
  } finally {
    child.kill();
    await ended;
    rmSync(folder, { recursive: true });
  }
}

/** Runs `use` against a freshly started `sheaf serve`, or `sheaf api`, with default settings but for `env`. */
export function withService<Result>(
  use: (service: Service) => Promise<Result>,
  env: Record<string, string> = {},
  command: 'serve' | 'api' = 'serve',
): Promise<Result> {
  return withCommand(command, env, ({ banner, pid, folder }) => {
    const url = /http:\/\/[^\s,]+/.exec(banner)?.[0];
    if (!url) throw new Error(`Sheaf named no address: ${banner}`);
    const call = async (path: string, body?: object): Promise<unknown> => {
      const answer = await request(url + path, body && { method: 'POST', body: JSON.stringify(body) });
      if (answer.statusCode !== 200) throw new Error(`${path}: ${await answer.body.text()}`);
      return answer.body.json();
    };
    return use({ url, pid, folder, get: call, post: call });
  });
}
