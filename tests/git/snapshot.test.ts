import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { atropos } from '../support/command';
import { commitAll, DAY, exists, git, levelOf, makeVault, put, scratch, textOf } from '../support/folders';

const OLD = 'pasta/Três 🌱.md';
const FILES = { [OLD]: [95, 'Old text.\r\n'], 'Dry.md': [35, 'Dry.\n'], 'Source.md': 'See [[Três 🌱]].\n' };
const run = (vault, env) => atropos(vault, ['run', '--yes'], { env });
const privately = (vault, ...args) =>
  git(vault, '--git-dir=.atropos/snapshots.git', '-c', 'core.quotepath=false', ...args);

/** A repository in which the note that is due has never been committed. */
function repository() {
  return makeVault(FILES, commitAll(makeVault({ 'First.md': 'First.\n' })));
}

function hook(vault, script) {
  fs.mkdirSync(`${vault}/.git/hooks`, { recursive: true });
  fs.writeFileSync(`${vault}/.git/hooks/pre-commit`, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

describe('the snapshot is made', () => {
  const CASES = {
    'with no identity, and signing without a key': () => {
      const vault = repository();
      git(vault, 'config', 'commit.gpgsign', 'true');
      git(vault, 'config', 'user.signingkey', 'none');
      return vault;
    },
    'with no commit yet': () => {
      const vault = makeVault(FILES);
      git(vault, 'init', '-q');
      return vault;
    },
    'in a shallow clone': () => {
      const [origin, clone] = [
        commitAll(makeVault({ 'Second.md': '' }, commitAll(makeVault({ 'First.md': '' })))),
        scratch(),
      ];
      git(clone, 'clone', '-q', '--depth=1', `file://${origin}`, '.');
      return makeVault(FILES, clone);
    },
    'in a worktree': () => {
      const tree = `${scratch()}/tree`;
      git(commitAll(makeVault({ 'First.md': '' })), 'worktree', 'add', '-q', tree);
      return makeVault(FILES, tree);
    },
  };
  test.each(Object.entries(CASES))('%s', (_where, make) => {
    const vault = make();
    expect(run(vault)).toMatchObject({ status: 0, stderr: '' });
    expect(git(vault, 'log', '-1', '--format=%an: %s')).toMatch(
      /^Atropos: atropos: snapshot pre-F3 \d{4}-\d\d-\d\d \(1 note\)$/,
    );
    expect([git(vault, 'show', `HEAD:${OLD}`), levelOf(vault, OLD)]).toEqual(['Old text.', 3]);
  });

  test("of notes only, and leaves the user's staged files staged", () => {
    const vault = makeVault(
      { 'script.sh': 'x', '.obsidian/plugins/other/data.json': '{ "key": "secret" }' },
      repository(),
    );
    git(vault, 'add', 'script.sh');
    run(vault);
    expect(git(vault, 'ls-tree', '--name-only', 'HEAD').split('\n')).toEqual([
      'Dry.md',
      'First.md',
      'Source.md',
      'pasta',
    ]);
    expect(git(vault, 'diff', '--cached', '--name-only')).toBe('script.sh');
    expect(git(vault, 'status', '--short')).not.toContain('.atropos');
  });

  test('privately in a subfolder of a larger repository, which is left as it is, and without attachments', () => {
    const outer = commitAll(makeVault({ 'README.md': '' }));
    const vault = makeVault({ ...FILES, 'film.mp4': 'x'.repeat(1000) }, `${outer}/notes`);
    expect(run(vault).status).toBe(0);
    expect([git(outer, 'rev-list', '--count', 'HEAD'), git(outer, 'diff', '--cached')]).toEqual(['1', '']);
    expect(privately(vault, 'ls-tree', '-r', '--name-only', 'HEAD').split('\n')).toEqual(['Dry.md', 'Source.md', OLD]);
  });

  test('privately for ignored notes, whose originals Git must not pick up either', () => {
    const vault = makeVault({ '.gitignore': '/pasta/\n' }, repository());
    expect(run(vault).status).toBe(0);
    expect(privately(vault, 'show', `HEAD:${OLD}`)).toBe('Old text.');
    git(vault, 'add', '-A');
    expect(git(vault, 'ls-files')).not.toContain('pasta');
  });
});

describe('no note is disconnected or fossilized, and the message names cause and remedy', () => {
  const conflict = (vault, command) => {
    git(vault, 'checkout', '-qb', 'other');
    put(vault, 'First.md', 'Theirs.\n');
    git(vault, 'commit', '-qam', 'Theirs');
    git(vault, 'checkout', '-q', 'main');
    put(vault, 'First.md', 'Ours.\n');
    git(vault, 'commit', '-qam', 'Ours');
    expect(() => git(vault, command, 'other')).toThrow();
  };
  test.each([
    ['no Git on the path', () => ({ PATH: scratch() }), /not installed.*"snapshots": "journal"/],
    ['a hook that refuses silently', (vault) => hook(vault, 'exit 1'), /hook refused.*Make the hook pass/],
    ['index.lock', (vault) => put(vault, '.git/index.lock', ''), /index\.lock.*Wait for the other/],
    ['a merge in progress', (vault) => conflict(vault, 'merge'), /merge is in progress.*Finish or abort/],
    ['a rebase in progress', (vault) => conflict(vault, 'rebase'), /rebase is in progress.*Finish or abort/],
    ['a detached head', (vault) => void git(vault, 'checkout', '-q', '--detach'), /detached.*Switch to a branch/],
    [
      'a Git that hangs',
      (vault) => hook(vault, 'sleep 20') ?? { ATROPOS_GIT_TIMEOUT: '3' },
      /timed out.*Check its hooks/,
    ],
  ])('with %s', (cause, spoil, message) => {
    const vault = repository();
    expect(run(vault, spoil(vault))).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect([levelOf(vault, OLD), levelOf(vault, 'Dry.md'), textOf(vault, 'Source.md')]).toEqual([
      1,
      1,
      FILES['Source.md'],
    ]);
    if (cause === 'index.lock') expect(exists(vault, '.git/index.lock')).toBe(true);
  });
});

test('a clone keeps the ages of its commits, and a clean tree needs no snapshot', () => {
  const [origin, clone] = [makeVault(FILES), scratch()];
  git(origin, 'init', '-q');
  git(origin, 'add', '-A');
  git(origin, 'commit', '-qm', 'Old', `--date=${new Date(Date.now() - 70 * DAY).toISOString()}`);
  git(clone, 'clone', '-q', origin, '.');
  run(clone);
  expect([levelOf(clone, OLD), git(clone, 'rev-list', '--count', 'HEAD')]).toEqual([2, '1']);
});
