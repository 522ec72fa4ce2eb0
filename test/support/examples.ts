import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import MarkdownIt from 'markdown-it';
import { scratchFolder } from './processes.ts';
import { BUILT_BIN } from './sheaf.ts';

// Within a test's own limit, so that a block that hangs is ended and named.
const BLOCK_MS = 45_000;

/** The fenced blocks of a page. `<!-- not run: why -->` above one leaves it out. */
export function blocksOf(markdown) {
  const tokens = new MarkdownIt({ html: true }).parse(markdown, {});
  return tokens.flatMap(({ type, info, content, map }, index) => {
    if (type !== 'fence' || tokens[index - 1]?.content.startsWith('<!-- not run: ')) return [];
    return { language: info.trim(), code: content, line: map[0] + 1 };
  });
}

const BARE_HOST = /(?<![\w/@.-])(?:[a-z\d-]+\.)+(?:com|org|net|io|dev|ai|app|co|example|test)(?![\w.(-])/g;
const BARE_LOCAL = /(?<![\w/.])(?:localhost|\d+(?:\.\d+){3}):\d+/g;
const FETCHES_PACKAGES = /^\s*(?:npm|npx|pnpm|yarn|pip|uvx?|docker|git)\b/gm;

/** The code with each key of `addresses` replaced. It throws if the code could still reach anything else. */
export function pointedAt(code, addresses) {
  const local = Object.entries(addresses).reduce((text, [from, to]) => text.replaceAll(from, to), code);
  const ours = new Set(Object.values(addresses).map((address) => address.replace('http://', '')));
  const hosts = [
    ...[...local.matchAll(/\b[a-z]+:\/\/([^\s/'"`,)]+)/gi)].map(([, host]) => host),
    ...[BARE_HOST, BARE_LOCAL, FETCHES_PACKAGES].flatMap((pattern) => local.match(pattern) ?? []),
  ];
  const outside = hosts.filter((host) => !ours.has(host));
  if (outside.length) throw new Error(`The example would reach outside the test: ${outside.join(', ')}`);
  return local;
}

/** A folder in which `sheaf` is a command and the project's packages can be imported. */
export function exampleFolder() {
  const folder = scratchFolder();
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  mkdirSync(join(folder, 'bin'));
  writeFileSync(join(folder, 'bin/sheaf'), `#!/bin/sh\nexec node '${BUILT_BIN}' "$@"\n`, { mode: 0o755 });
  return folder;
}

function commandFor({ language, code }, folder) {
  if (language === 'sh') return ['bash', ['-euo', 'pipefail', '-c', code]];
  if (language !== 'js' && language !== 'ts') throw new Error(`No way to run a block in "${language}".`);
  writeFileSync(join(folder, `example.m${language}`), code);
  return [process.execPath, [...(language === 'ts' ? ['--import', 'tsx'] : []), `example.m${language}`]];
}

/** Runs a block, which must succeed, and gives its output. JSON is only parsed, and `text` shows output. */
export async function runBlock(block, folder, env) {
  if (block.language === 'json') JSON.parse(block.code);
  if (block.language === 'json' || block.language === 'text') return '';
  const [program, args] = commandFor(block, folder);
  const PATH = [join(folder, 'bin'), dirname(process.execPath), process.env.PATH].join(':');
  const options = { cwd: folder, timeout: BLOCK_MS, env: { PATH, HOME: process.env.HOME, ...env } };
  return (await promisify(execFile)(program, args, options)).stdout;
}
