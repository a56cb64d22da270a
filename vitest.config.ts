import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Loading the source anew for each file would take longer than the tests.
    isolate: false,
    testTimeout: 30_000,
    hookTimeout: 120_000,
    chaiConfig: { truncateThreshold: 400 },
  },
});
