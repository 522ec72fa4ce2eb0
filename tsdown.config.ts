import { join } from 'node:path';
import { defineConfig } from 'tsdown';

const shared = { fixedExtension: false, dts: false, logLevel: 'warn' } as const;

/** The packages that are bundled, whose licences must travel with them. */
const LICENCES = { typebox: 'license', preact: 'LICENSE', 'openapi-fetch': 'LICENSE' };

export default defineConfig([
  // The rooms are bundled, so the one published package runs without them. Other packages stay dependencies.
  {
    ...shared,
    entry: {
      sheaf: 'apps/cli/src/main.ts',
      thread: 'apps/worker/src/threads/entry.ts',
      sql: 'packages/sql/src/process/main.ts',
    },
    platform: 'node',
    target: 'node20.19',
    // TypeBox is some 700 files, which took a quarter of a second to load in every process and thread.
    deps: { alwaysBundle: [/^@sheaf\//, 'typebox'], onlyBundle: ['typebox'] },
    copy: ({ outDir }) =>
      Object.entries(LICENCES).map(([name, file]) => ({
        from: `node_modules/${name}/${file}`,
        to: join(outDir, 'licences', name),
      })),
  },
  // The console is one script with all that it needs, since it may load nothing from elsewhere.
  {
    ...shared,
    entry: { 'console/app': 'apps/console/src/main.tsx' },
    tsconfig: 'apps/console/tsconfig.json',
    platform: 'browser',
    target: 'es2023',
    minify: true,
    deps: { alwaysBundle: [/./], onlyBundle: false },
    copy: ({ outDir }) => ({ from: 'apps/console/src/static/*', to: join(outDir, 'console') }),
  },
]);
