// `npm start` shows a cycle on a new demo vault. `npm start -- ARGS` runs the command, by default on the newest one.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeDemoVault } from './demo-vault.mjs';
import { root } from './setup.mjs';

const args = process.argv.slice(2);
const folderOf = (number) => join(root, '.scratch', number === 1 ? 'Atropos demo' : `Atropos demo ${number}`);

function atropos(vault, words, stdio = 'inherit') {
  const env = { ...process.env, ATROPOS_VAULT_OVERRIDE: vault };
  return (
    spawnSync(process.execPath, [join(root, 'dist/atropos.js'), ...words], { stdio, env, cwd: process.env.INIT_CWD })
      .status ?? 1
  );
}

function makeDemo(vault, stdio) {
  writeDemoVault(vault);
  return atropos(vault, ['install'], ['ignore', 'ignore', 2]) || atropos(vault, ['run', '--yes'], stdio);
}

// An earlier demo is never replaced, because someone may have written in it.
let demos = 0;
while (existsSync(folderOf(demos + 1))) demos++;

if (args.length > 0) {
  const own = process.env.ATROPOS_VAULT_OVERRIDE;
  const namesVault = args.some((arg) => arg.startsWith('--vault')) || (args[0] === 'install' && args.length > 1);
  if (demos === 0 && !own && !namesVault) makeDemo(folderOf(++demos), ['ignore', 'ignore', 2]);
  process.exitCode = atropos(own || folderOf(demos), args);
} else {
  const vault = folderOf(demos + 1);
  console.log('Running the first cycle on a new demo vault.\n');
  process.exitCode = makeDemo(vault, 'inherit');
  console.log();
  atropos(vault, ['status']);
  console.log(`
To see it in Obsidian, choose "Open folder as vault", pick
  ${vault}
and trust its plugins. Or go on here:
  npm start -- serve              the views in a browser
  npm start -- why "Cold frame"   why a note is where it is
  npm start -- undo               take the cycle back`);
}
