import { defineConfig } from 'vitest/config';

/** `--mode shared` runs the checks that need `../shared` in place of the tests. */
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'shared' ? 'tests/shared/*.check.ts' : 'tests/**/*.test.ts'],
    setupFiles: ['tests/support/environment.ts'],
    maxWorkers: '100%',
    // Only a guard against a hang. Speed is measured by the benchmarks.
    testTimeout: 240_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 20 } },
  },
}));
