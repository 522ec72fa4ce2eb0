import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'tsdown';
import manifest from '../packages/sdk/package.json' with { type: 'json' };

// Writes the SDK's tarball to the given folder, and prints its path. The room itself exports its TypeScript source.
const destination = resolve(process.argv[2] ?? '.');
const folder = mkdtempSync(join(tmpdir(), 'sheaf-sdk-'));
try {
  await build({
    config: false,
    cwd: resolve('packages/sdk'),
    entry: 'src/index.ts',
    outDir: join(folder, 'dist'),
    platform: 'neutral',
    target: 'es2022',
    dts: true,
    logLevel: 'error',
  });
  const { private: _, scripts: __, ...published } = manifest;
  const exports = { '.': { types: './dist/index.d.ts', default: './dist/index.js' } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...published, exports }, null, 2));
  copyFileSync('LICENSE', join(folder, 'LICENSE'));
  // The manual's other pages are not in the package, so links to them become plain text.
  const manual = readFileSync('docs/sdk.md', 'utf8').replace(/\[([^\]]+)\]\([\w-]+\.md[^)]*\)/g, '$1');
  writeFileSync(join(folder, 'README.md'), manual);
  const flags = ['--silent', '--offline', '--pack-destination', destination];
  console.log(join(destination, execFileSync('npm', ['pack', ...flags], { cwd: folder, encoding: 'utf8' }).trim()));
} finally {
  rmSync(folder, { recursive: true });
}
