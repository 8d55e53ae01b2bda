// `npm start` shows a cycle on a new demo vault. `npm start -- ARGS` runs the command, by default on the newest one.
import './setup.mjs';
import { atropos, makeDemo, newestDemo } from './demos.mjs';

const args = process.argv.slice(2);

if (args.length > 0) {
  const own = process.env.ATROPOS_VAULT_OVERRIDE;
  const namesVault = args.some((arg) => arg.startsWith('--vault')) || (args[0] === 'install' && args.length > 1);
  process.exitCode = atropos(own || newestDemo(!namesVault), args).status;
} else {
  console.log('Running the first cycle on a new demo vault.\n');
  const { vault, status } = makeDemo('inherit');
  process.exitCode = status;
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
