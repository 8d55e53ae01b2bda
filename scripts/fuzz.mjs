// npm run fuzz -- [SEED] [FACTOR]: the property tests, with FACTOR times as many runs.
import { spawnSync } from 'node:child_process';
import { root } from './setup.mjs';

const [seed = String(Date.now() % 1_000_000), factor = '30'] = process.argv.slice(2);
console.log(`Fuzzing with seed ${seed} and factor ${factor}.`);
const env = { ...process.env, FUZZ_SEED: seed, FUZZ_FACTOR: factor };
const args = ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=0', '.property.'];
process.exitCode = spawnSync(process.execPath, args, { cwd: root, env, stdio: 'inherit' }).status ?? 1;
