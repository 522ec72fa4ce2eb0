import { defineConfig } from 'tsdown';

// The rooms are bundled, so the one published package runs without them. Other packages stay dependencies.
export default defineConfig({
  entry: {
    sheaf: 'apps/cli/src/main.ts',
    thread: 'apps/worker/src/threads/entry.ts',
    sql: 'packages/sql/src/process/main.ts',
  },
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  dts: false,
  logLevel: 'warn',
  deps: { alwaysBundle: [/^@sheaf\//] },
});
