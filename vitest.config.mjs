import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { defineConfig } from 'vitest/config';

const engineSuites = () =>
  fs
    .readdirSync('tests', { recursive: true })
    .map((name) => `tests/${name.replaceAll('\\', '/')}`)
    .filter((name) => name.endsWith('.test.ts') && /support\/(?:world|play)'/.test(fs.readFileSync(name, 'utf8')));

/** `--mode shared` runs the checks that need `../shared`, and `--mode plugin` the engine's suites on the plugin's adapter. */
export default defineConfig(({ mode }) => ({
  resolve: { alias: { obsidian: path.resolve('tests/stand-in/module.ts') } },
  test: {
    include:
      mode === 'plugin' ? engineSuites() : [mode === 'shared' ? 'tests/shared/*.check.ts' : 'tests/**/*.test.ts'],
    // Those start the command, which has no other adapter.
    testNamePattern: mode === 'plugin' ? /^(?!.*real process)/ : undefined,
    setupFiles: ['tests/support/environment.ts'],
    // Most tests wait for the disk, Git or a browser for part of their time.
    maxWorkers: Math.max(4, os.availableParallelism()),
    // Only a guard against a hang. Speed is measured by the benchmarks.
    testTimeout: 240_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 20 } },
  },
}));
