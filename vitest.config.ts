import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{apps,packages}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: ['test/support/global-setup.ts'],
    setupFiles: ['test/support/seed.ts'],
    env: { SHEAF_EGRESS: '127.0.0.0/8' },
    // Many tests wait on other processes, so even two cores keep three workers busy.
    maxWorkers: 3,
    // Loading the rooms again for each file would take longer than most files' tests.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
