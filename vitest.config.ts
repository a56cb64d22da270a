import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { SlowFirst } from './test/run/slow-first.ts';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/run/temporary-folder.ts',
    // A developer's shell may name a real database or mail server, which no test may write to.
    env: { CORBEL_DATABASE_URL: '', CORBEL_SMTP_URL: '' },
    sequence: { sequencer: SlowFirst },
    // An alias, and no setting, so that nothing can make a real site's hashes cheap.
    alias: [
      {
        find: './password-cost.ts',
        replacement: fileURLToPath(new URL('test/run/password-cost.ts', import.meta.url)),
      },
    ],
    // Loading the source anew for each file would take longer than the tests.
    isolate: false,
    // The default leaves a core free, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 120_000,
    chaiConfig: { truncateThreshold: 400 },
  },
});
