import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findOnPath, isProgram, run, toolsFolder } from './programs.ts';

export interface DebianProgram {
  /** The package that holds the program, then any others that it needs to be useful. */
  packages: [string, ...string[]];
  /** Its path inside the package. */
  program: string;
}

export const hasApt = () => Boolean(findOnPath('apt-get') && findOnPath('dpkg-deb'));

const homeOf = ({ packages }: DebianProgram) => join(toolsFolder(), packages[0]);

/** The script that starts an unpacked program. It exists only once the unpacking is complete. */
export const launcherOf = (wanted: DebianProgram) => join(homeOf(wanted), 'run');

async function download(packages: string[], scratch: string): Promise<string[]> {
  const [lists, archives] = [join(scratch, 'lists'), join(scratch, 'archives')];
  for (const folder of [lists, archives]) await mkdir(join(folder, 'partial'), { recursive: true });
  // With its own lists and cache, apt needs no root and changes nothing in the system.
  const own = [
    `Dir::State::Lists=${lists}`,
    `Dir::Cache=${scratch}`,
    `Dir::Cache::Archives=${archives}`,
    'Debug::NoLocking=1',
  ];
  const apt = (...args: string[]) => run('apt-get', ['-qq', ...own.flatMap((option) => ['-o', option]), ...args]);
  // One broken source fails the update, while the others may still have the package.
  await apt('update').catch(() => {});
  await apt('install', '--download-only', '--reinstall', '--no-install-recommends', '--yes', ...packages);
  return (await readdir(archives)).filter((name) => name.endsWith('.deb')).map((name) => join(archives, name));
}

const FONT_SETTINGS = `<fontconfig>
  <dir prefix="relative">usr/share/fonts</dir>
  <dir>/usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

async function writeLauncher(root: string, program: string): Promise<void> {
  const libraries: string[] = [];
  for (const parent of ['lib', 'usr/lib'].filter((folder) => existsSync(join(root, folder)))) {
    for (const name of (await readdir(join(root, parent))).filter((entry) => entry.includes('-linux-'))) {
      // PulseAudio finds its own helper library by an absolute path, which is wrong here.
      libraries.push(`$here/${parent}/${name}`, `$here/${parent}/${name}/pulseaudio`);
    }
  }
  await writeFile(join(root, 'fonts.conf'), FONT_SETTINGS);
  const lines = [
    '#!/bin/sh',
    'here=$(dirname "$0")',
    `export LD_LIBRARY_PATH="${['$here/usr/lib', ...libraries].join(':')}"`,
    '[ -f /etc/fonts/fonts.conf ] || export FONTCONFIG_FILE="$here/fonts.conf"',
    `exec "$here/${program}" "$@"`,
  ];
  await writeFile(join(root, 'run'), `${lines.join('\n')}\n`, { mode: 0o755 });
}

/** Unpacks a package, with the libraries that this system lacks, into Sheaf's own folder. Gives its launcher. */
export async function unpackDebianProgram(wanted: DebianProgram): Promise<string> {
  await mkdir(toolsFolder(), { recursive: true });
  const scratch = await mkdtemp(join(toolsFolder(), 'download-'));
  try {
    const root = join(scratch, 'root');
    await mkdir(root);
    for (const archive of await download(wanted.packages, scratch)) await run('dpkg-deb', ['-x', archive, root]);
    await writeLauncher(root, wanted.program);
    await run(join(root, 'run'), ['--version']);
    // Another start may have finished the same work meanwhile.
    if (!isProgram(launcherOf(wanted))) {
      await rm(homeOf(wanted), { recursive: true, force: true });
      await rename(root, homeOf(wanted));
    }
    return launcherOf(wanted);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
