import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { PRODUCT } from './support/pages.ts';
import { scratchFolder } from './support/processes.ts';
import { startSheaf } from './support/sheaf.ts';
import { startSite } from './support/site.ts';

it('does the main job from its tarball, with only its declared dependencies', async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  // From a copy, since packing would build again under the other tests.
  const copy = join(folder, 'copy');
  mkdirSync(copy);
  execFileSync('cp', ['-R', 'dist', 'LICENSE', 'package.json', copy]);
  execFileSync('npm', ['pkg', 'delete', 'scripts'], { cwd: copy });
  const tarball = execFileSync('npm', ['pack', '--silent', '--offline'], { cwd: copy, encoding: 'utf8' }).trim();
  execFileSync('tar', ['-xzf', join(copy, tarball), '-C', folder]);
  const manifest = JSON.parse(readFileSync(join(folder, 'package/package.json'), 'utf8'));
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', name), link);
  }

  const site = await startSite({ '/': PRODUCT });
  onTestFinished(() => site.close());
  const sheaf = await startSheaf({ bin: join(folder, 'package', manifest.bin.sheaf) });
  onTestFinished(() => sheaf.stop());
  const formats = ['markdown', { type: 'json', selectors: { name: 'h1' } }];
  expect(await sheaf.scrape(site.url('/'), { formats, render: 'always' })).toMatchObject({
    markdown: expect.stringContaining('# Getreidemühle Alba'),
    json: { name: 'Getreidemühle Alba' },
  });
});
