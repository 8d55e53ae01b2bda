import { describe, expect, test } from 'vitest';
import { verify } from '../../src/engine/verify/verify';
import { fossilsOf } from '../../src/report/fossils';
import { failWrite } from '../support/faults';
import { commitAll } from '../support/folders';
import { justBefore } from '../support/moments';
import { saying } from '../support/saying';
import { World } from '../support/world';

const TEXT = 'About quokkas and their habits.\n';
const LINE = 'We follow the [[Old]] plan and [[Other]] for the garden this year.\n';
const PLAIN = LINE.replace('[[Old]]', 'Old');
const ORIGINAL = '_fossilized/2026-01/dir/Old.fossil.md';

async function decayed(config = {}, files = {}) {
  const settings = { 'decay.config.json': JSON.stringify({ snapshots: 'journal', ...config }) };
  const world = new World(
    { 'dir/Old.md': [95, TEXT], 'Other.md': [65, 'Other.\n'], 'Source.md': [28, LINE], ...files },
    { config: settings },
  );
  await world.cycle();
  return world.pass(1);
}
const notesOf = (world) => Object.fromEntries(Object.entries(world.tree()).filter(([path]) => path.endsWith('.md')));
const phoneOf = (world) => new World({}, { root: world.root, device: 'phone', now: world.now, config: {} });

describe.each(['always', 'linked'])('with stubs %s', (stubs) => {
  test('it goes to the trash over nothing, its links stay words, and no device or snapshot misses it', async () => {
    const world = await decayed({ stubs, snapshots: 'git' }, { '.trash/Old.md': 'Deleted earlier.\n' });
    expect((await world.engine.previewDeletion([ORIGINAL])).fossils).toEqual([
      { path: 'dir/Old.md', linkedFrom: ['Source.md'] },
    ]);
    expect((await world.engine.deleteFossils([ORIGINAL])).deleted).toEqual([
      { path: 'dir/Old.md', trashedAs: '.trash/Old 2.md' },
    ]);
    const phone = phoneOf(world).pass(2);
    // Losing a link to a deleted note is no use of the note that had it.
    expect((await phone.cycle()).changes).toEqual([{ path: 'Source.md', from: 0, to: 1 }]);
    const survey = await phone.engine.look();
    expect([fossilsOf(survey), (await verify(phone.engine.context, survey)).findings]).toEqual([[], []]);
    expect((await phone.engine.reviveAll()).left).toEqual([]);
    expect(notesOf(world)).toEqual({
      '.trash/Old.md': 'Deleted earlier.\n',
      '.trash/Old 2.md': TEXT,
      'Other.md': 'Other.\n',
      'Source.md': PLAIN,
    });
  });

  test('undoing it makes it the same fossil, with its links', async () => {
    const world = await decayed({ stubs });
    const before = notesOf(world);
    expect(await world.engine.undelete(await world.engine.deleteFossils([ORIGINAL]))).toEqual([]);
    expect((await world.restart().cycle()).changes).toEqual([]);
    expect(notesOf(world)).toEqual({ ...before, '.trash/Old.md': TEXT });
    await world.engine.reviveAll();
    expect([world.text('dir/Old.md'), world.text('Source.md')]).toEqual([TEXT, LINE]);
  });

  test('after a crash at any write its text is in the vault or the trash, and deleting again ends the same', async () => {
    for (let nth = 1, hasStruck = true; hasStruck; nth++) {
      const world = await decayed({ stubs });
      const fault = failWrite(world, nth, true);
      await world.engine.deleteFossils([ORIGINAL]).catch(() => undefined);
      ({ hasStruck } = fault);
      expect(Object.values(notesOf(world)), `write ${nth}`).toContain(TEXT);
      const left = fossilsOf(await world.restart().engine.look()).map(({ handle }) => handle);
      await world.engine.deleteFossils(left);
      expect((await world.engine.reviveAll()).left, `write ${nth}`).toEqual([]);
      expect(world.text('Source.md')).toBe(PLAIN);
    }
  });
});

test('a living note is refused, and nothing else is deleted', async () => {
  const world = await decayed();
  await expect(world.engine.deleteFossils(['dir/Old.md', 'Other.md'])).rejects.toMatchObject({ failure: 'usage' });
  expect(world.text(ORIGINAL)).toBe(TEXT);
});

test('words that were typed in its stub go to the trash too', async () => {
  const world = await decayed();
  world.edit('dir/Old.md', (text) => `${text}\nAsk the zoo.\n`);
  await world.engine.deleteFossils(['dir/Old.md']);
  expect(world.text('.trash/Old (stub).md')).toContain('Ask the zoo.');
});

test('an original that changes at the last moment stays', async () => {
  const world = await decayed();
  justBefore(world, 'create', '.trash', () => world.write(ORIGINAL, 'Written just now.\n'));
  expect((await world.engine.deleteFossils(['dir/Old.md'])).skipped).toMatchObject([{ kind: 'changed' }]);
  expect(world.text(ORIGINAL)).toBe('Written just now.\n');
});

test.each([
  ['whose stub was deleted', 'dir/Old.md'],
  ['whose original is missing', ORIGINAL],
])('a fossil %s can be deleted', async (_what, gone) => {
  const world = await decayed();
  world.remove(gone);
  await world.engine.deleteFossils([ORIGINAL]);
  expect((await world.engine.reviveAll()).left).toEqual([]);
  expect(Object.keys(notesOf(world)).filter((path) => path.includes('dir/'))).toEqual([]);
});

test('an original stays for as long as a copy of the stub needs it', async () => {
  const world = await decayed();
  world.write('Copy.md', world.text('dir/Old.md'));
  expect((await world.engine.deleteFossils(['dir/Old.md'])).skipped).toMatchObject([
    { reason: saying('Copy.md is a copy') },
  ]);
  await world.engine.deleteFossils(['Copy.md']);
  await world.engine.reviveAll();
  expect(notesOf(world)).toEqual({ 'dir/Old.md': TEXT, 'Other.md': 'Other.\n', 'Source.md': LINE });
});

test('a stub that a sync service brings back is no fossil, and fetches nothing', async () => {
  const world = await decayed({ snapshots: 'git' });
  const stub = world.text('dir/Old.md');
  await world.engine.deleteFossils(['dir/Old.md']);
  world.write('dir/Old.md', stub);
  expect((await world.engine.reviveAll()).left).toEqual([]);
  expect([world.text('dir/Old.md'), ORIGINAL in world.tree()]).toEqual([stub, false]);
});

test('a note that is taken out of the trash is a note like any other, and its new links come back', async () => {
  const world = await decayed();
  await world.engine.deleteFossils(['dir/Old.md']);
  world.rename('.trash/Old.md', 'dir/Old.md');
  world.write('New.md', 'Here is [[Old]] once more.\n');
  await world.cycle();
  await world.pass(65).cycle();
  expect(world.text('New.md')).not.toContain('[[');
  await world.engine.reviveAll();
  expect(world.text('New.md')).toBe('Here is [[Old]] once more.\n');
});

test('a fossil that Git ignores does not go to a trash that Git would commit', async () => {
  const world = new World({ 'private/Old.md': [95, TEXT], '.gitignore': 'private/\n' }, { config: {} });
  commitAll(world.root);
  await world.cycle();
  expect((await world.engine.deleteFossils(['private/Old.md'])).skipped).toMatchObject([
    { reason: saying('.gitignore') },
  ]);
  world.write('.gitignore', 'private/\n.trash/\n');
  expect((await world.engine.deleteFossils(['private/Old.md'])).deleted).toHaveLength(1);
});

test('a fossil whose original has yet to sync is not deleted, and an original that turns up afterwards is named', async () => {
  const world = await decayed();
  world.remove(ORIGINAL);
  const { engine } = phoneOf(world);
  expect((await engine.deleteFossils(['dir/Old.md'])).skipped).toMatchObject([
    { reason: saying('wait for it to sync') },
  ]);
  await world.engine.deleteFossils(['dir/Old.md']);
  world.write(ORIGINAL, TEXT);
  const survey = await world.engine.look();
  expect([fossilsOf(survey), await verify(world.engine.context, survey)]).toMatchObject([
    [],
    { whole: true, findings: [{ kind: 'deleted-fossil' }] },
  ]);
});

test('after an undone deletion, its links still mean the notes that they meant when it was archived', async () => {
  const world = await decayed({}, { 'Plan.md': [95, 'It builds on [[Old]] mostly.\n'] });
  world.write('dir/Old.md', 'A new note of that name.\n');
  await world.cycle();
  await world.engine.undelete(await world.engine.deleteFossils(['Plan.md']));
  await world.engine.reviveAll();
  expect(world.text('Plan.md')).toBe('It builds on [[Old (restored)]] mostly.\n');
});
