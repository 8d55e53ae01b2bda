import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { JOURNAL, unpackJournal } from '../../src/engine/write/journal';
import { atroposAsync } from '../support/command';
import { exists, JOURNAL_ONLY, makeVault, treeOf } from '../support/folders';
import { saying } from '../support/saying';
import { World } from '../support/world';

const FILES = {
  'Fossil.md': [95, 'Fossil.\n'],
  'Old.md': [65, 'Old.\n'],
  'Source.md': 'See [[Old]] and [[Fossil]].\n',
};

/** `append` comes between the plan and its writes, and `flush` between the journal and the notes. */
function interfere(world, method, act) {
  const { vault } = world.host;
  const original = vault[method];
  vault[method] = (...args) => {
    vault[method] = original;
    act();
    return vault[method](...args);
  };
}

test.each(['append', 'flush'])(
  'a note edited just before %s keeps its words, and its links in the end',
  async (moment) => {
    const world = new World(FILES);
    interfere(world, moment, () => world.write('Fossil.md', 'Rewritten just now.\n'));
    expect((await world.cycle()).skipped).toEqual([
      { path: 'Fossil.md', kind: 'changed', reason: saying('changed after the plan') },
    ]);
    expect(world.tree()).toMatchObject({
      'Fossil.md': 'Rewritten just now.\n',
      'Source.md': 'See Old and [[Fossil]].\n',
    });
    expect(exists(world.root, '_fossilized/2026-01/Fossil.fossil.md')).toBe(false);
  },
);

test.each(['append', 'flush'])(
  'notes renamed, deleted or edited just before %s stay as the user left them',
  async (moment) => {
    const world = new World(FILES);
    interfere(world, moment, () => {
      world.rename('Fossil.md', 'Moved.md');
      world.remove('Old.md');
      world.write('Source.md', 'New words, [[Moved]].\n');
    });
    expect((await world.cycle()).changes).toEqual([]);
    expect(world.tree()).toEqual({ ...JOURNAL_ONLY, 'Moved.md': 'Fossil.\n', 'Source.md': 'New words, [[Moved]].\n' });
  },
);

test('of several cycles that start together, one does the work', async () => {
  const files = {
    ...JOURNAL_ONLY,
    ...FILES,
    ...Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`${index}.md`, [95, `${index}`]])),
  };
  const vault = makeVault(files);
  const before = treeOf(vault);
  const runs = await Promise.all([1, 2, 3].map(() => atroposAsync(vault, ['run', '--yes', '--json'])));
  expect(runs.filter(({ status }) => status !== 0 && status !== 3)).toEqual([]);
  expect(runs.filter(({ status }) => status === 0).flatMap(({ json }) => json.changes)).toHaveLength(152);
  await atroposAsync(vault, ['undo']);
  expect(treeOf(vault)).toEqual(before);
});

test('a live lock makes a cycle wait with exit code 3', async () => {
  const world = new World(FILES, { now: Date.now() });
  const { status, stderr } = await world.engine.writing(() => atroposAsync(world.root, ['run', '--yes']));
  expect([status, stderr, world.level('Old.md')]).toEqual([3, expect.stringContaining('holds the lock'), 0]);
});

test('a timestamp plugin that answers each write makes no note younger', async () => {
  const world = new World({ 'A.md': [35, '---\nupdated: 0\n---\nText.\n'], 'B.md': [35, 'No frontmatter.\n'] });
  for (const level of [1, 2, 3, 3]) {
    await world.cycle();
    expect([world.level('A.md'), world.level('B.md')]).toEqual([level, level]);
    for (const name of ['A.md', 'B.md'])
      world.edit(name, (text) =>
        text.replace(/^updated:.*\n/m, '').replace('\n---\n', `\nupdated: ${world.now}\n---\n`),
      );
    world.pass(30);
  }
});

test("Obsidian's rewriting of links after a rename is not use, and the cut beside it still returns", async () => {
  const world = new World({
    'Old.md': [65, ''],
    'Third.md': 'x',
    'Fossil.md': [95, 'To [[Third]].'],
    'Source.md': [35, '[[Third]] [[Old]] [[Third]]\n'],
  });
  await world.cycle();
  world.pass(1).rename('Third.md', 'Renamed.md');
  for (const name of ['Source.md', '_fossilized/2026-01/Fossil.fossil.md'])
    world.edit(name, (text) => text.replaceAll('Third', 'Renamed'));
  expect((await world.cycle()).changes).toEqual([]);
  await world.engine.reviveAll();
  expect([world.text('Source.md'), world.text('Fossil.md')]).toEqual([
    '[[Renamed]] [[Old]] [[Renamed]]\n',
    'To [[Renamed]].',
  ]);
});

test('a note that one batch could not disconnect keeps its links in the next', async () => {
  const world = new World({
    'A.md': [95, 'First.\n'],
    'B.md': [35, 'See [[A]] and [[C]].\n'],
    'C.md': [95, 'Last.\n'],
  });
  const { vault } = world.engine.host;
  vault.batchBytes = 1;
  const { flush } = vault;
  vault.flush = async (paths) => {
    if (paths.includes('_fossilized/2026-01/A.fossil.md')) world.write('A.md', 'Rewritten just now.\n');
    // A slow disk, so that B is made ready before the fate of A is known.
    await new Promise((done) => setTimeout(done, 20));
    return flush(paths);
  };
  const { changes, skipped } = await world.cycle();
  expect(skipped.map(({ path, kind }) => [path, kind])).toEqual([['A.md', 'changed']]);
  expect(changes.map(({ path }) => path)).toEqual(['B.md', 'C.md']);
  expect(world.tree()['B.md']).toContain('See [[A]] and C.\n');
});

test('a note that is edited after it was read stays out of the journal, where a crash would count it as written', async () => {
  const world = new World({ 'Edited.md': [35, 'Before.\n'], 'Other.md': [35, 'Other.\n'] });
  interfere(world, 'append', () => world.write('Edited.md', 'Rewritten just now.\n'));
  const journaled = [];
  interfere(world, 'flush', () => journaled.push(...unpackJournal(readFileSync(world.file(JOURNAL))).steps));
  await world.cycle();
  expect(journaled.map(({ path }) => path)).toEqual(['Other.md']);
});
