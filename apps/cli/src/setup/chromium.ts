import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { messageOf, type Settings, StartError } from '@sheaf/contract';
import { type DebianProgram, hasApt, launcherOf, unpackDebianProgram } from './debian-package.ts';
import { findOnPath, isProgram, run, toolsFolder, userCacheFolder } from './programs.ts';

const DEBIAN_CHROMIUM: DebianProgram = {
  packages: ['chromium-headless-shell', 'fonts-liberation'],
  program: 'usr/lib/chromium/chromium-headless-shell',
};
// The headless shell comes first: it starts sooner and takes less memory.
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome'];
const MAC_APPS = ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
const PLAYWRIGHT_NAMES = ['chrome-headless-shell', 'headless_shell', 'chrome'];
const MAX_STUB_BYTES = 16 * 1024;

/** Ubuntu's `chromium-browser` is a script that only tells the user to install a snap. */
const isSnapStub = (path: string) =>
  statSync(path).size < MAX_STUB_BYTES && readFileSync(path, 'utf8').includes('snap install');

const foldersIn = (folder: string) =>
  existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder).map((name) => join(folder, name)) : [];

function inPlaywrightCache(): string | undefined {
  const userCache = process.platform === 'darwin' ? join(homedir(), 'Library/Caches') : userCacheFolder();
  return foldersIn(process.env.PLAYWRIGHT_BROWSERS_PATH || join(userCache, 'ms-playwright'))
    .filter((folder) => /chromium(?:_headless_shell)?-\d+$/.test(folder))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .flatMap(foldersIn)
    .flatMap((folder) => PLAYWRIGHT_NAMES.map((name) => join(folder, name)))
    .find(isProgram);
}

export const findChromium = () =>
  NAMES.flatMap((name) => findOnPath(name) ?? []).find((path) => !isSnapStub(path)) ??
  inPlaywrightCache() ??
  [launcherOf(DEBIAN_CHROMIUM), ...MAC_APPS].find(isProgram);

async function installWithPlaywright(): Promise<string> {
  const playwright = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
  await run(process.execPath, [join(playwright, 'cli.js'), 'install', 'chromium-headless-shell']);
  const installed = inPlaywrightCache();
  if (!installed) throw new Error('Playwright left no browser in its cache');
  return installed;
}

async function install(): Promise<string> {
  console.error(`Installing Chromium into ${hasApt() ? toolsFolder() : "Playwright's cache"}, once…`);
  // Ubuntu has apt, but no such package.
  return hasApt() ? unpackDebianProgram(DEBIAN_CHROMIUM).catch(installWithPlaywright) : installWithPlaywright();
}

/** The path of a Chromium, installed first if need be. */
export async function ensureChromium(configured: string | undefined): Promise<string> {
  if (configured) {
    const path = isProgram(configured) ? resolve(configured) : findOnPath(configured);
    if (path) return path;
    throw new StartError(`SHEAF_CHROMIUM names ${configured}, which is not a program; correct it or leave it unset.`);
  }
  try {
    return findChromium() ?? (await install());
  } catch (error) {
    throw new StartError(
      `Chromium is missing and could not be installed (${messageOf(error)}); install Chromium or Chrome, or set SHEAF_CHROMIUM.`,
    );
  }
}

/** Most pages need no browser, so a machine that cannot get one still starts, and says so. */
export async function withChromium(settings: Settings): Promise<Settings> {
  try {
    return { ...settings, chromium: await ensureChromium(settings.chromium) };
  } catch (error) {
    if (settings.chromium) throw error;
    console.error(messageOf(error));
    return settings;
  }
}
