import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { makeVault, scratch } from '../support/folders';

/** The real vaults, captures and acceptance cases are kept beside the project, not in it. */
export const SHARED = path.resolve('../shared');
export const acceptance = await import(pathToFileURL(`${SHARED}/acceptance/vault.mjs`).href);

export const agedVault = (name) => acceptance.writeRepo(acceptance.withAges(acceptance.realVault(name)), scratch());
export const freshVault = (name) => makeVault(Object.fromEntries(acceptance.realVault(name)));

export function pluginAsCommand() {
  const outfile = path.resolve(`.scratch/built/as-command-${process.pid}.mjs`);
  buildSync({
    entryPoints: ['tests/stand-in/as-command.ts'],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
  });
  return outfile;
}
