import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';

export const BIN = path.resolve('dist/atropos.js');

const resultOf = (status, stdout, stderr) => ({
  status,
  stdout,
  stderr,
  get json() {
    return JSON.parse(stdout);
  },
});

/** Runs the built command as a user would. */
export function atropos(vault, args, { env = {}, cwd, node = [], input } = {}) {
  const words = [...node, BIN, ...args, ...(vault ? ['--vault', vault] : [])];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, {
    encoding: 'utf8',
    cwd,
    input,
    env: { ...process.env, ...env },
    maxBuffer: 1 << 28,
  });
  return resultOf(status, stdout, stderr);
}

/** Runs the command as in a terminal, where the person types `answer` at its question. */
export function atroposAnswered(vault, args, answer) {
  const terminal = 'data:text/javascript,process.stdin.isTTY = process.stderr.isTTY = true';
  return atropos(vault, args, { node: ['--import', terminal], input: `${answer}\n` });
}

/** Runs the command without blocking, for when the test itself is a server or runs several. */
export function atroposAsync(vault, args, env = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [BIN, ...args, '--vault', vault],
      { env: { ...process.env, ...env }, maxBuffer: 1 << 28 },
      (error, stdout, stderr) => resolve(resultOf(error?.code ?? 0, stdout, stderr)),
    );
  });
}

/** Starts `atropos serve` for the rest of the test, and gives the address that it prints. */
export async function serve(vault) {
  const child = spawn(process.execPath, [BIN, 'serve', '--vault', vault], { stdio: ['ignore', 'pipe', 'ignore'] });
  const exit = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exit;
  });
  const [line] = await once(createInterface(child.stdout), 'line');
  return new URL(line);
}
