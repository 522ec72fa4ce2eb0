import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const isDrill = ({ moduleId }: TestSpecification) => Number(moduleId.endsWith('/chaos.test.ts'));

/** The drill is a short file that mostly waits. Left for last, it would wait alone. */
class DrillFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).toSorted((one, other) => isDrill(other) - isDrill(one));
  }
}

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
    sequence: { sequencer: DrillFirst },
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
