import { expect, test } from 'vitest';
import { verify } from '../../src/engine/verify/verify';
import { atropos } from '../support/command';
import { originalOf } from '../support/folders';
import { World } from '../support/world';

const FILES = {
  'Old.md': [65, 'old\n'],
  'Fossil.md': [95, '---\na: 1\n---\nStone.\n'],
  'Source.md': '---\ntitle: Garden\n---\n# Reading\n- [[Old]]\n',
  'Other.md': 'Other words.\n',
};

async function decayed() {
  const world = new World(FILES, { now: Date.now() - 3_600_000 });
  await world.cycle();
  return world;
}

const isWhole = async ({ engine }) => (await verify(engine.context, await engine.look())).whole;

test.each([
  ['bad YAML in a source', (world) => world.edit('Source.md', (text) => text.replace('Garden', 'a: b')), ['Source.md']],
  [
    'bad YAML in a stub',
    (world) => world.edit('Fossil.md', (text) => text.replace('fossilized', 'a: b')),
    ['Fossil.md'],
  ],
  [
    'bad YAML in an original',
    (world) => world.edit(originalOf(world.root, 'Fossil.md'), (text) => text.replace('1', 'a: b')),
    ['Fossil.md'],
  ],
  ['a missing original', (world) => world.remove(originalOf(world.root, 'Fossil.md')), ['Fossil.md']],
  [
    'a lost ledger',
    (world) => ['_fossilized/_ledger', '.atropos'].forEach((name) => world.remove(name)),
    ['Fossil.md', 'Old.md'],
  ],
  ['a renamed archive', (world) => world.rename('_fossilized', 'zz'), ['zz', 'Fossil.md', 'Old.md']],
  [
    'an archive that was moved into a folder',
    (world) => world.rename('_fossilized', 'zz/_fossilized'),
    ['zz/_fossilized', 'Fossil.md', 'Old.md'],
  ],
  ['words in a line that was written anew', (world) => world.write('Source.md', 'The Old man left.\n'), ['Source.md']],
  [
    'a bare line that was moved alone',
    (world) => {
      world.remove('Source.md');
      world.edit('Other.md', (text) => `${text}- Old\n`);
    },
    ['Other.md'],
  ],
])('after %s, bringing everything back names what is left, and verify is not content', async (_what, harm, paths) => {
  const world = await decayed();
  harm(world);
  expect(await isWhole(world.restart())).toBe(false);
  expect((await world.engine.reviveAll()).left.map(({ path }) => path)).toEqual(paths);
  expect(await isWhole(world.restart())).toBe(false);
});

test('a line that was deleted leaves nothing to do', async () => {
  const world = await decayed();
  world.write('Source.md', 'Nothing to read.\n');
  expect(await isWhole(world)).toBe(true);
  expect(await world.engine.reviveAll()).toMatchObject({ left: [], skipped: [{ path: 'Source.md', kind: 'link' }] });
});

test('a renamed archive stops every write, and all comes back once it has its name again', async () => {
  const world = await decayed();
  world.rename('_fossilized', 'zz');
  const before = world.tree();
  await expect(world.restart().engine.recordUse('Old.md', 'open')).rejects.toThrow('back to _fossilized');
  await expect(world.restart().cycle()).rejects.toThrow('back to _fossilized');
  const [revived, verified] = [atropos(world.root, ['revive', '--all']), atropos(world.root, ['verify'])];
  expect([revived.status, verified.status, verified.stdout.includes('Nothing is lost')]).toEqual([1, 1, false]);
  expect(world.tree()).toEqual(before);
  world.rename('zz', '_fossilized');
  expect((await world.restart().engine.reviveAll()).left).toEqual([]);
  expect(world.text('Source.md')).toBe(FILES['Source.md']);
});
