import { join } from 'node:path';
import { defineConfig } from 'tsdown';

const shared = { fixedExtension: false, dts: false, logLevel: 'warn' } as const;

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
    deps: { alwaysBundle: [/^@sheaf\//] },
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
