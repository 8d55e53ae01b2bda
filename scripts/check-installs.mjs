// Installs the package outside the checkout, from `npm pack` and from the last commit by a Git URL, and uses each.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeDemoVault } from './demo-vault.mjs';

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'atropos-install-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const tarball = run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1);
const sources = {
  'npm pack': path.join(scratch, tarball),
  'a Git URL': `git+${pathToFileURL('.').href}#${run('.', 'git', 'rev-parse', 'HEAD').trim()}`,
};

for (const [name, source] of Object.entries(sources)) {
  const project = fs.mkdtempSync(path.join(scratch, 'project-'));
  fs.writeFileSync(path.join(project, 'package.json'), '{ "private": true }');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', source);
  const atropos = (...args) => run(project, path.join(project, 'node_modules/.bin/atropos'), ...args);
  const vault = writeDemoVault(path.join(project, 'vault'));

  atropos('install', vault);
  assert.deepEqual(fs.readdirSync(path.join(vault, '.obsidian/plugins/atropos')).sort(), [
    'data.json',
    'main.js',
    'manifest.json',
    'styles.css',
  ]);
  const { changes } = JSON.parse(atropos('run', '--yes', '--json', '--vault', vault));
  assert.ok(
    changes.some(({ to }) => to === 3),
    'no note was fossilized',
  );
  console.log(`Installed from ${name}: install and run work.`);
}
