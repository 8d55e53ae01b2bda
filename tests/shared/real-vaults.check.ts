import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { atropos } from '../support/command';
import { git, treeOf } from '../support/folders';
import { agedVault, pluginAsCommand, SHARED } from './shared';

test.each(['help', 'kepano', 'hub'])(
  '%s: a cycle does what its plan said, and both ways back restore every byte',
  (name) => {
    const vault = agedVault(name);
    const before = treeOf(vault);
    const commits = () => Number(git(vault, 'rev-list', '--count', 'HEAD'));
    const commitsBefore = commits();

    const plan = atropos(vault, ['plan', '--json']).json;
    expect(plan.changes.length).toBeGreaterThan(30);
    expect(treeOf(vault)).toEqual(before);
    expect(atropos(vault, ['run', '--yes', '--json']).json).toEqual(plan);
    expect(commits() - commitsBefore).toBeLessThanOrEqual(1);

    const decayed = treeOf(vault);
    expect(atropos(vault, ['run', '--json']).json).toMatchObject({ changes: [], linksSevered: 0, linksRestored: 0 });
    expect(treeOf(vault)).toEqual(decayed);
    expect(atropos(vault, ['verify', '--json']).json.findings).toEqual([]);

    expect(atropos(vault, ['undo']).status).toBe(0);
    expect(treeOf(vault)).toEqual(before);

    expect(atropos(vault, ['run', '--yes', '--json']).json.changes).toEqual(plan.changes);
    expect(atropos(vault, ['revive', '--all']).status).toBe(0);
    expect(treeOf(vault)).toEqual(before);
  },
);

test('the plugin and the command line leave the same notes on the help vault', () => {
  const [byPlugin, byCommand] = [agedVault('help'), agedVault('help')];
  const before = treeOf(byPlugin);
  execFileSync(process.execPath, [pluginAsCommand(), 'run', '--vault', byPlugin]);
  atropos(byCommand, ['run', '--yes']);
  expect(treeOf(byPlugin)).not.toEqual(before);
  expect(treeOf(byPlugin)).toEqual(treeOf(byCommand));
});

test.each(['core', 'files'])('the %s acceptance cases pass through the built plugin', (kind) => {
  const env = { ...process.env, ATROPOS_BIN: pluginAsCommand() };
  const { stdout } = spawnSync(process.execPath, [`${SHARED}/acceptance/check.mjs`, `${kind}:`], {
    env,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/^[1-9]\d* passed, 0 failed\n$/);
});
