import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { verify } from '../../src/engine/verify/verify';
import { placeholderOf } from '../../src/markdown/paths';
import { holdOpen } from '../support/faults';
import { ledgerFiles, originalOf, JOURNAL_ONLY } from '../support/folders';
import { saying } from '../support/saying';
import { ONE_OF_EACH, World } from '../support/world';

const findings = async ({ engine }) =>
  (await verify(engine.context, await engine.look())).findings.map(({ kind }) => kind);

test('a folder whose name changes only in case makes no phantom fossil, and no second folder', async () => {
  const world = new World({
    'dir/A.md': [95, 'a\n'],
    'dir/B.md': [95, 'b\n'],
    'dir/C.md': [89, 'c\n'],
    'S.md': 'See [[dir/A]].\n',
  });
  await world.cycle();
  world.rename('dir', 'Dir');
  world.rename('_fossilized/2026-01/dir', '_fossilized/2026-01/DIR');
  await world.pass(2).cycle();
  expect(Object.keys(world.tree()).filter((name) => name.startsWith('_'))).toEqual(
    ['A', 'B', 'C'].map((name) => `_fossilized/2026-01/DIR/${name}.fossil.md`),
  );
  expect(await findings(world)).toEqual([]);
  world.remove('Dir/B.md');
  expect((await world.engine.reviveAll()).left).toEqual([]);
  expect(world.tree()).toEqual({
    ...JOURNAL_ONLY,
    'Dir/A.md': 'a\n',
    'Dir/B.md': 'b\n',
    'Dir/C.md': 'c\n',
    'S.md': 'See [[dir/A]].\n',
  });
});

describe('a file that another program holds open', () => {
  test('is written when it lets go in time', async () => {
    const world = new World(ONE_OF_EACH);
    holdOpen(world, 'Fossil.md', ['replace'], 2);
    expect([(await world.cycle()).skipped, world.level('Fossil.md')]).toEqual([[], 3]);
  });

  test.each([
    ['Fossil.md', ['replace']],
    ['Fossil.md', ['read', 'replace']],
    ['_fossilized/2026-01/Fossil.fossil.md', ['create']],
  ])('is skipped by name, and the others go on: %s for %j', async (name, methods) => {
    const world = new World(ONE_OF_EACH);
    const before = world.tree();
    await world.engine.look();
    const letGo = holdOpen(world, name, methods);
    expect((await world.cycle()).skipped).toMatchObject([{ path: 'Fossil.md', reason: saying('holds it open') }]);
    expect([world.level('Old.md'), world.text('Source.md')]).toEqual([2, 'See Old and [[Fossil]] here.\n']);
    expect((await world.engine.look()).strays).toEqual([]);
    letGo();
    expect((await world.cycle()).changes).toEqual([{ path: 'Fossil.md', from: 0, to: 3 }]);
    await world.engine.reviveAll();
    expect(world.tree()).toEqual(before);
  });

  test('after a crash holds up no command, and is made whole later', async () => {
    const world = new World(ONE_OF_EACH);
    const before = world.tree();
    const { vault } = world.host;
    const replace = vault.replace.bind(vault);
    let letGo;
    vault.replace = async (name, ...rest) => {
      if (name !== 'Dry.md' || letGo) return replace(name, ...rest);
      fs.writeFileSync(world.file(name), '---\nd');
      letGo = holdOpen(world, name, ['read', 'replace']);
      return vault.replace(name, ...rest);
    };
    await world.cycle();
    expect((await world.engine.look()).notes.size).toBe(4);
    letGo();
    await world.engine.undo();
    expect(world.tree()).toEqual(before);
  });

  test('leaves the archive later, if it is an original', async () => {
    const world = new World({ 'A.md': [95, 'a\n'] });
    await world.cycle();
    const letGo = holdOpen(world, originalOf(world.root, 'A.md'), ['remove']);
    await world.engine.revive(['A.md']);
    world.write('A.md', 'Rewritten.\n');
    letGo();
    await world.cycle();
    expect(world.tree()).toEqual({ ...JOURNAL_ONLY, 'A.md': 'Rewritten.\n' });
  });

  test('gives way to the next, if it is a ledger file', async () => {
    const world = new World(ONE_OF_EACH);
    await world.cycle();
    holdOpen(world, ledgerFiles(world.root)[0], ['append']);
    await world.engine.revive(['Old.md']);
    expect([ledgerFiles(world.root).length, world.level('Old.md'), await findings(world.restart())]).toEqual([
      2,
      0,
      [],
    ]);
  });
});

describe('a file that is only in iCloud', () => {
  /** Gives the call that downloads it. */
  function evict(world, name) {
    world.rename(name, placeholderOf(name));
    return () => world.rename(placeholderOf(name), name);
  }

  test.each(['Fossil.md', 'Old.md', 'Source.md', '_fossilized/2026-01/Fossil.fossil.md'])(
    'is named, and nothing is written under its name: %s',
    async (name) => {
      const world = new World(ONE_OF_EACH);
      const before = world.tree();
      await world.cycle();
      const download = evict(world, name);
      expect((await world.restart().cycle()).changes).toEqual([]);
      expect((await world.engine.reviveAll()).left).toContainEqual(
        expect.objectContaining({ reason: saying('only in iCloud') }),
      );
      expect(fs.existsSync(world.file(name))).toBe(false);
      download();
      expect((await world.engine.reviveAll()).left).toEqual([]);
      expect(world.tree()).toEqual(before);
    },
  );

  test('keeps every note from being disconnected, if it is a canvas or a ledger', async () => {
    const world = new World({ 'A.md': [50, 'a'], 'only/Board.canvas': '{}' });
    await new World({}, { root: world.root, device: 'phone' }).cycle();
    for (const name of ['only/Board.canvas', ledgerFiles(world.root)[0]]) {
      const download = evict(world, name);
      expect(await world.pass(20).restart().cycle()).toMatchObject({
        changes: [],
        skipped: [{ path: name, kind: 'guard' }],
      });
      download();
    }
  });

  test.each(['decay.config.json', '.obsidian/bookmarks.json', '_fossilized/_ledger/desk-0001.jsonl'])(
    'stops the cycle, if it is %s',
    async (name) => {
      const world = new World({ 'A.md': [50, 'a'], '.obsidian/bookmarks.json': '{}' });
      await world.cycle();
      evict(world, name);
      await expect(world.pass(50).restart().cycle()).rejects.toThrow(`${name} cannot be read: it is only in iCloud`);
      expect([world.level('A.md'), fs.existsSync(world.file(name))]).toEqual([1, false]);
    },
  );
});
