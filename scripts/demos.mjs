// The demo vaults in .scratch/, and the built command that works on them.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeDemoVault } from './demo-vault.mjs';

const root = join(import.meta.dirname, '..');
const folderOf = (number) => join(root, '.scratch', number === 1 ? 'Atropos demo' : `Atropos demo ${number}`);
const ONLY_ERRORS = ['ignore', 'ignore', 2];

/** Runs the built command on a vault, and gives its exit code and whatever output was piped. */
export function atropos(vault, words, stdio = 'inherit') {
  const env = { ...process.env, ATROPOS_VAULT_OVERRIDE: vault };
  const options = { stdio, env, cwd: process.env.INIT_CWD, encoding: 'utf8' };
  const { status, stdout } = spawnSync(process.execPath, [join(root, 'dist/atropos.js'), ...words], options);
  return { status: status ?? 1, stdout };
}

function countDemos() {
  let demos = 0;
  while (existsSync(folderOf(demos + 1))) demos++;
  return demos;
}

/** Makes a demo vault and runs its first cycle. An earlier one is never replaced, because someone may have written in it. */
export function makeDemo(stdio) {
  const vault = writeDemoVault(folderOf(countDemos() + 1));
  return {
    vault,
    status: atropos(vault, ['install'], ONLY_ERRORS).status || atropos(vault, ['run', '--yes'], stdio).status,
  };
}

/** The folder of the newest demo vault. If there is none, it is made, unless `mayMake` is false. */
export function newestDemo(mayMake = true) {
  const demos = countDemos();
  return demos === 0 && mayMake ? makeDemo(ONLY_ERRORS).vault : folderOf(demos);
}
