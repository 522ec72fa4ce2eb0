// Brings a checkout to where it can run: installed and built. Plain JavaScript, since nothing is installed yet.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const LEAST_NODE = [20, 19];

/** @param {string} sentence */
function stop(sentence) {
  console.error(sentence);
  process.exit(1);
}

/** @param {string} folder @returns {string[]} */
const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)],
  );

/**
 * Runs `npm …` unless `stamp` shows that it has been run on these same `inputs`.
 * @param {{ doing: string, args: string[], inputs: string[], stamp: string }} step
 */
function runIfStale({ doing, args, inputs, stamp }) {
  const hash = createHash('sha256');
  for (const file of inputs) hash.update(file).update(readFileSync(join(ROOT, file)));
  const digest = hash.digest('hex');
  const stampPath = join(ROOT, stamp);
  if (existsSync(stampPath) && readFileSync(stampPath, 'utf8') === digest) return;
  console.error(`${doing}…`);
  const { status, stdout, stderr, error } = spawnSync('npm', args, {
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) stop(`${error?.message ?? stdout + stderr}\n${doing} failed, for the reason above.`);
  writeFileSync(stampPath, digest);
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
const [leastMajor = 0, leastMinor = 0] = LEAST_NODE;
if (major < leastMajor || (major === leastMajor && minor < leastMinor)) {
  stop(`Sheaf needs Node.js ${LEAST_NODE.join('.')} or later, and this is ${process.versions.node}.`);
}

runIfStale({
  doing: 'Installing packages',
  args: ['install', '--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'],
  inputs: ['package-lock.json'],
  stamp: 'node_modules/.sheaf-installed',
});

const sources = ['apps', 'packages']
  .flatMap((group) => readdirSync(join(ROOT, group)).map((room) => join(group, room, 'src')))
  .filter((folder) => existsSync(join(ROOT, folder)))
  .flatMap(filesIn);

runIfStale({
  doing: 'Building',
  args: ['run', '--silent', 'build'],
  inputs: ['package.json', 'package-lock.json', 'tsdown.config.ts', ...sources],
  stamp: 'dist/.sheaf-built',
});
