import { expect, test } from 'vitest';
import { exists, ledgerFiles, originalOf } from '../support/folders';
import { crashBefore, justBefore } from '../support/moments';
import { World } from '../support/world';

const TEXT = 'The text of the fossil.\n';
const LATE = 'Words that were written at the last moment.\n';

async function fossilized() {
  const world = new World({ 'A.md': [95, TEXT] });
  await world.cycle();
  return { world, original: originalOf(world.root, 'A.md') };
}

test('an original that is edited while its note is restored is not deleted', async () => {
  const { world, original } = await fossilized();
  justBefore(world, 'replace', 'A.md', () => world.write(original, LATE));
  await world.engine.revive(['A.md']);
  expect(world.tree()).toMatchObject({ 'A.md': TEXT, [original]: LATE });
});

test('an original that is edited after the plan waits for a later cycle', async () => {
  const { world, original } = await fossilized();
  world.write('New.md', 'To [[A]].\n');
  justBefore(world, 'append', '_ledger', () => world.write(original, LATE));
  expect((await world.cycle()).skipped).toMatchObject([{ path: 'A.md', kind: 'changed' }]);
  expect([world.level('A.md'), world.text(original)]).toEqual([3, LATE]);
});

test('an original that a living note equals stays, if that note changes before it is deleted', async () => {
  const { world, original } = await fossilized();
  world.write('A.md', TEXT);
  world.write('New.md', 'A new note, so that the cycle has something to record.\n');
  // The change keeps every word, so that only the hash can tell.
  const changed = TEXT.toUpperCase();
  justBefore(world, 'append', '_ledger', () => world.write('A.md', changed));
  await world.cycle();
  expect(world.tree()).toMatchObject({ 'A.md': changed, [original]: TEXT });
});

test('the copy that a crash left in the archive is not deleted once someone has written in it', async () => {
  const world = new World({ 'A.md': [95, TEXT] });
  const copy = '_fossilized/2026-01/A.fossil.md';
  await crashBefore(world, 'replace', 'A.md', () => world.cycle());
  world.edit(copy, (text) => text + LATE);
  await world.engine.settle();
  expect(world.tree()).toMatchObject({ 'A.md': TEXT, [copy]: TEXT + LATE });
});

test('a note does not become a stub if another file has taken the place of its original', async () => {
  const world = new World({ 'A.md': [95, TEXT] });
  const place = '_fossilized/2026-01/A.fossil.md';
  justBefore(world, 'create', place, () => world.write(place, LATE));
  await world.cycle();
  expect(world.tree()).toMatchObject({ 'A.md': TEXT, [place]: LATE });
});

test('a stub that is written in just before it is set aside is not deleted', async () => {
  const config = { 'decay.config.json': '{ "snapshots": "journal", "stubs": "linked" }' };
  const world = new World({ 'A.md': [95, TEXT], 'B.md': [95, 'Another.\n'] }, { config });
  justBefore(world, 'remove', '.atropos/journal', () => world.edit('A.md', (stub) => stub + LATE));
  await world.cycle();
  expect([exists(world.root, 'A.md'), exists(world.root, 'B.md')]).toEqual([true, false]);
  expect(world.text('A.md')).toContain(LATE);
});

test('an original is not restored into the settings folder because a ledger record names that place', async () => {
  const { world } = await fossilized();
  world.edit(ledgerFiles(world.root)[0], (text) => text.replaceAll('"A.md"', '".obsidian/A.md"'));
  for (const name of ['A.md', '.atropos']) world.remove(name);
  await world.restart().engine.reviveAll();
  expect([exists(world.root, '.obsidian/A.md'), world.text('A.md')]).toEqual([false, TEXT]);
});
