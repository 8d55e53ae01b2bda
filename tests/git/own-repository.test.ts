import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { withEnglish } from '../../src/base/english-json';
import { commitAll, git, makeVault, originalOf, scratch } from '../support/folders';
import { saying } from '../support/saying';
import { World } from '../support/world';

/** A repository with a remote, in which `files` are not committed yet. */
function repository(committed, files, config = {}) {
  const root = commitAll(makeVault({ 'First.md': 'First.\n', ...committed }));
  git(root, 'config', 'filter.scramble.clean', 'tr a-z n-za-m');
  git(root, 'config', 'filter.scramble.smudge', 'tr a-z n-za-m');
  return new World({ 'Old.md': [65, 'old\n'], ...files }, { root, config, now: Date.now() });
}

function everyCommit({ root }) {
  commitAll(root);
  return git(root, 'log', '--all', '-p');
}

const privately = ({ root }, ...args) => git(root, '--git-dir=.atropos/snapshots.git', ...args);
const SECRET = 'It went badly, see [[Old]], and told nobody.\n';

describe("the user's index stays as it was", () => {
  test('with a draft that is staged, and a note that was just untracked', async () => {
    const world = repository({ 'Draft.md': 'One.\n', 'Secret.md': 'Harmless.\n' }, {});
    world.write('Draft.md', 'Two.\n');
    git(world.root, 'add', 'Draft.md');
    git(world.root, 'rm', '--cached', 'Secret.md');
    world.write('Draft.md', 'Three, and [[Old]].\n');
    world.write('Secret.md', 'private words\n');
    const staged = git(world.root, 'diff', '--cached');
    await world.cycle();
    expect([git(world.root, 'diff', '--cached'), world.text('Draft.md')]).toEqual([staged, 'Three, and Old.\n']);
    expect(git(world.root, 'log', '-p')).not.toMatch(/private words|Two|Three/);
    expect(privately(world, 'show', 'HEAD:Draft.md')).toBe('Three, and [[Old]].');
  });

  test('and a note that is only in iCloud is not committed as deleted', async () => {
    const world = repository({}, {});
    world.rename('First.md', '.First.md.icloud');
    await world.cycle();
    expect(git(world.root, 'ls-tree', '--name-only', 'HEAD')).toBe('First.md\nOld.md');
  });
});

describe('no words of a protected note reach a commit', () => {
  test('if it is ignored: through a cut, a pasted line, its original or its revival', async () => {
    const line = 'We follow the [[Old]] plan for the garden this year.';
    const world = repository(
      { '.gitignore': 'private/\n' },
      { 'private/Diary.md': SECRET, 'private/Stone.md': [95, 'told nobody\n'], 'Source.md': line },
    );
    await world.cycle();
    expect([world.text('private/Diary.md'), world.level('private/Stone.md')]).toEqual([SECRET, 3]);
    world.write('private/Pasted.md', `told nobody. ${world.text('Source.md')}`);
    world.edit('private/Stone.md', (text) => `${text}Again told nobody.\n`);
    await world.pass(1).cycle();
    expect(world.text('private/Pasted.md')).toBe(`told nobody. ${line}`);
    expect(everyCommit(world)).not.toContain('nobody');
  });

  test('if it was ignored only after it was fossilized', async () => {
    const world = repository({}, { 'private/Stone.md': [95, 'told nobody\n'], 'Next.md': [59, 'next'] });
    await world.cycle();
    git(world.root, 'rm', '-rf', '--cached', 'private');
    world.write('.gitignore', '/private/\n');
    await world.pass(2).cycle();
    expect([world.level('Next.md'), git(world.root, 'ls-files', '_fossilized/*.md')]).toEqual([2, '']);
  });

  test('if it is encrypted, so it is held', async () => {
    const world = repository(
      { '.gitattributes': 'private/** filter=scramble\n' },
      { 'private/Diary.md': [95, SECRET] },
    );
    const { plan } = await world.engine.preview();
    expect(plan.writes.map(({ to }) => to)).toEqual([2, 1]);
    await world.cycle();
    const survey = await world.restart().engine.look();
    expect(survey.notes.get('private/Diary.md')).toMatchObject({
      level: 1,
      privacy: { by: 'encrypted', staysHome: true },
    });
    expect(everyCommit(world)).not.toContain('nobody');
  });

  test('and with the archive encrypted too, it decays', async () => {
    const world = repository(
      { '.gitattributes': 'private/** filter=scramble\n' },
      { 'private/Diary.md': [95, SECRET] },
    );
    await world.cycle();
    world.edit('.gitattributes', (text) => `${text}_fossilized/** filter=scramble\n`);
    await world.cycle();
    expect([world.level('private/Diary.md'), everyCommit(world).includes('nobody')]).toEqual([3, false]);
  });
});

describe('the private repository', () => {
  const newWorld = (files = {}) =>
    new World(
      {
        ...Object.fromEntries(Array.from({ length: 10 }, (_, day) => [`${day}.md`, [60 - day, `Note ${day}.\n`]])),
        ...files,
      },
      { config: {} },
    );

  test.each(['info/attributes', 'HEAD', 'config', 'index', 'refs'])(
    'keeps its commits when %s is missing',
    async (name) => {
      const world = newWorld();
      await world.cycle();
      const first = privately(world, 'rev-parse', 'HEAD');
      world.remove(`.atropos/snapshots.git/${name}`);
      expect((await world.pass(1).cycle()).changes).toHaveLength(1);
      expect(privately(world, 'rev-parse', 'HEAD~1')).toBe(first);
    },
  );

  test('goes on when an object is missing', async () => {
    const world = newWorld({ 'Same.md': 'same\n' });
    await world.cycle();
    world.remove(
      `.atropos/snapshots.git/objects/${privately(world, 'rev-parse', 'HEAD:Same.md').replace(/../, '$&/')}`,
    );
    expect((await world.pass(1).cycle()).changes).toHaveLength(1);
    expect(privately(world, 'show', 'HEAD:Same.md')).toBe('same');
  });

  test('is packed from time to time', async () => {
    const world = newWorld();
    for (let day = 0; day < 10; day++) await world.pass(Math.sign(day)).cycle();
    expect([privately(world, 'rev-list', '--count', 'HEAD'), privately(world, 'count-objects')]).toEqual([
      '10',
      '0 objects, 0 kilobytes',
    ]);
  });

  test('holds a note whose name has a non-breaking space', async () => {
    const world = newWorld({ 'a\u00A0b/At 10\u202FAM.md': [95, 'Agenda.\n'] });
    expect((await world.cycle()).changes).toContainEqual(expect.objectContaining({ to: 3 }));
    expect(privately(world, 'show', 'HEAD:a\u00A0b/At 10\u202FAM.md')).toBe('Agenda.');
  });

  test('lacks a note whose name Git refuses, which is then not changed', async () => {
    const world = newWorld({ 'git~1/Note.md': [95, 'x\n'], 'Source.md': 'See [[Note]].\n' });
    expect(withEnglish((await world.cycle()).skipped)).toMatchObject([
      { path: 'git~1/Note.md', reason: expect.stringContaining('snapshot does not hold it') },
    ]);
    expect([world.text('git~1/Note.md'), world.text('Source.md'), world.level('0.md')]).toEqual([
      'x\n',
      'See [[Note]].\n',
      2,
    ]);
  });
});

describe('core.autocrlf', () => {
  test.each(['one\ntwo\n', 'one\r\ntwo\r\n', 'one\r\ntwo\n'])(
    'changes no byte of %j that comes from a snapshot',
    async (text) => {
      const world = repository({}, { 'Note.md': [95, text] });
      git(world.root, 'config', 'core.autocrlf', 'true');
      await world.cycle();
      commitAll(world.root);
      world.remove(originalOf(world.root, 'Note.md'));
      await world.engine.revive(['Note.md']);
      expect(world.text('Note.md')).toBe(text);
    },
  );

  test('makes no original look edited in a clone, and changes no byte of it', async () => {
    const text = '---\na: 1\n---\nSee [[Old]]\nand on.\n';
    const world = repository({}, { 'Note.md': [95, text] });
    await world.cycle();
    const root = scratch();
    git(root, 'clone', '-q', '-c', 'core.autocrlf=true', commitAll(world.root), '.');
    const clone = new World({}, { root, config: {}, device: 'clone', now: Date.now() + 60_000 });
    expect((await clone.cycle()).changes).toEqual([]);
    expect((await clone.engine.reviveAll()).skipped).toEqual([]);
    expect(clone.text('Note.md')).toBe(text);
  });

  test("has warnings that do not hide a hook's message", async () => {
    const world = repository({ 'A.md': '', 'B.md': '', 'C.md': '' }, { 'A.md': 'a\n', 'B.md': 'b\n', 'C.md': 'c\n' });
    git(world.root, 'config', 'core.autocrlf', 'true');
    fs.mkdirSync(world.file('.git/hooks'), { recursive: true });
    fs.writeFileSync(world.file('.git/hooks/pre-commit'), '#!/bin/sh\necho "No commits on Sundays" >&2\nexit 1\n', {
      mode: 0o755,
    });
    await world.cycle();
    expect(world.outcome.snapshotFailure).toEqual(saying('(No commits on Sundays)'));
  });
});
