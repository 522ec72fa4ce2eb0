import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from './processes.ts';

export const BUILT_BIN = process.env.TEST_SHEAF_BIN ?? fileURLToPath(new URL('../../dist/sheaf.js', import.meta.url));

/** Runs the built `sheaf` command in a folder of its own, with none of the caller's settings. */
export function spawnSheaf(args, { env = {}, folder = undefined, bin = BUILT_BIN } = {}) {
  const cwd = folder ?? scratchFolder();
  const { PATH, HOME, XDG_CACHE_HOME, SHEAF_CHROMIUM } = process.env;
  const child = spawn(process.execPath, [bin, ...args], {
    cwd,
    env: { PATH, HOME, XDG_CACHE_HOME, SHEAF_CHROMIUM, PORT: '0', SHEAF_EGRESS: '127.0.0.0/8', ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, 'close').then(([code]) => {
    if (!folder) rmSync(cwd, { recursive: true, force: true });
    return { code, ...output };
  });
  return { child, folder: cwd, output, ended };
}

/** Calls a running API. Answers are `{status, headers, body}`. */
export function clientOf(url, defaultHeaders = {}) {
  const request = async (method, path, body = undefined, headers = {}) => {
    const isRaw = typeof body === 'string' || body instanceof Uint8Array || body instanceof FormData;
    const response = await fetch(path.startsWith('/') ? url + path : path, {
      method,
      headers: { ...(body && !isRaw && { 'content-type': 'application/json' }), ...defaultHeaders, ...headers },
      body: isRaw || body === undefined ? body : JSON.stringify(body),
    });
    const isJson = response.headers.get('content-type')?.startsWith('application/json');
    return {
      status: response.status,
      headers: response.headers,
      body: await (isJson ? response.json() : response.text()),
    };
  };
  const post = (path, body, headers = {}) => request('POST', path, body, headers);
  return {
    request,
    post,
    get: (path, headers = {}) => request('GET', path, undefined, headers),
    /** The document, for a scrape that is meant to succeed. */
    async scrape(pageUrl, options = {}) {
      const { status, body } = await post('/v2/scrape', { url: pageUrl, ...options });
      if (status !== 200) throw new Error(`${status} ${body.code}: ${body.error}`);
      return body.data;
    },
  };
}

/** Starts `sheaf serve` (or `api`, or `worker`) and waits until it says that it is ready. */
export async function startSheaf({ command = 'serve', flags = [], ...options } = {}) {
  const running = spawnSheaf([command, ...flags], options);
  await new Promise((resolve, reject) => {
    running.child.stdout.on('data', () => /listening on|taking jobs/.test(running.output.stdout) && resolve(null));
    running.ended.then(({ stderr }) => reject(new Error(`sheaf ${command} ended: ${stderr}`)));
  });
  const url = /http:\/\/[^\s,]+/.exec(running.output.stdout)?.[0];
  return {
    ...running,
    ...clientOf(url),
    url,
    withKey: (key) => clientOf(url, { authorization: `Bearer ${key}` }),
    logs: () => running.output.stderr.split('\n').flatMap((line) => (/^{.*}$/.test(line) ? [JSON.parse(line)] : [])),
    stop(signal = 'SIGINT') {
      running.child.kill(signal);
      return running.ended;
    },
  };
}
