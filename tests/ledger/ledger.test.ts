import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withEnglish } from '../../src/base/english-json';
import { verify } from '../../src/engine/verify/verify';
import { stateOf } from '../../src/ledger/state';
import { LiveVault } from '../../src/service/live-vault';
import { reportApi } from '../../src/service/report-api';
import { DAY, ledgerFiles, treeOf } from '../support/folders';
import { seeded } from '../support/seeded';
import { World } from '../support/world';

const FILES = {
  'Old.md': [55, 'Old.\n'],
  'Fossil.md': [95, 'Fossil.\n'],
  'Source.md': 'See [[Old]] and [[Fossil]].\n',
};
const apiOf = (world) => reportApi(new LiveVault(world.engine));

/** What a plan depends on. */
const essenceOf = (state) => ({
  notes: [...state.histories()]
    .map(({ path, seen, use, estimate, level, snooze, cutSets }) => [
      path,
      seen.print,
      use?.when,
      estimate?.when,
      level?.to,
      snooze?.until,
      cutSets.current.flatMap(({ cuts }) => cuts),
    ])
    .sort(),
  fossils: [...state.fossils.all().keys()].sort(),
});

test('records give one state in any order, also doubled and from clocks that disagree', async () => {
  const desk = new World(FILES);
  const phone = new World({}, { root: desk.root, device: 'phone', now: desk.now - 3 * DAY });
  await desk.cycle();
  await phone.engine.revive(['Fossil.md']);
  await desk.pass(10).cycle();
  await phone.engine.snooze(['Old.md'], 3);
  await desk.engine.look();
  const records = await desk.engine.context.ledger.records();
  const expected = essenceOf(stateOf(records, 'desk'));
  expect(expected.fossils).toEqual([]);
  const shuffles = fc.shuffledSubarray([...records, ...records], { minLength: records.length * 2 });
  fc.assert(
    fc.property(shuffles, (shuffled) => void expect(essenceOf(stateOf(shuffled, 'desk'))).toEqual(expected)),
    seeded(50),
  );
});

test('a note that was opened on the phone does not decay on the desktop', async () => {
  const desk = new World({ 'Read.md': [25, 'a'], 'Unread.md': [25, 'b'] });
  await desk.cycle();
  await new World({}, { root: desk.root, device: 'phone', now: desk.now + DAY }).engine.recordUse('Read.md', 'open');
  expect((await desk.pass(10).cycle()).changes).toEqual([{ path: 'Unread.md', from: 0, to: 1 }]);
});

test('a device with a slower clock does not take back what another did', async () => {
  const desk = new World({ 'A.md': [30.1, 'a'] });
  await desk.cycle();
  const laptop = new World({}, { root: desk.root, device: 'laptop', now: desk.now - DAY / 4 });
  expect([(await laptop.cycle()).changes, desk.level('A.md')]).toEqual([[], 1]);
});

test('a stub that a sync service brings back over a restored note finds its original again', async () => {
  const desk = new World(FILES);
  await desk.cycle();
  const stub = desk.text('Fossil.md');
  await desk.engine.revive(['Fossil.md']);
  desk.write('Fossil.md', `${stub}Typed on the phone.\n`);
  await desk.cycle();
  expect(desk.text('Fossil.md')).toBe('Fossil.\n\nTyped on the phone.\n');
});

test('while a ledger has not arrived, nothing is disconnected or fossilized, and the report says why', async () => {
  const desk = new World(FILES);
  await desk.cycle();
  desk.remove('_fossilized/_ledger');
  const laptop = new World({}, { root: desk.root, device: 'laptop', now: desk.now + 10 * DAY });
  expect(withEnglish(await laptop.cycle())).toMatchObject({
    changes: [],
    skipped: [{ path: 'Fossil.md', reason: expect.stringContaining('has not arrived') }],
  });
});

test('compaction shrinks the ledger, and drops no cut, fossil or phase, whichever of its files have synced', async () => {
  const names = Array.from({ length: 150 }, (_, index) => `Note ${index}`);
  const world = new World({
    ...Object.fromEntries(names.map((name, index) => [`${name}.md`, [index % 90, `${name}.\n`]])),
    'Map.md': names.map((name) => `- About [[${name}]] and so on\n`).join(''),
  });
  const before = world.tree();
  const { ledger } = world.engine.context;
  const size = () => ledgerFiles(world.root).reduce((sum, name) => sum + fs.statSync(world.file(name)).size, 0);
  const phases = async (offset) => (await apiOf(world).graph(offset)).notes.map(({ isAdrift }) => isAdrift);
  const earlier = [];
  const rewrite = ledger.rewrite.bind(ledger);
  let saved = 0;
  ledger.rewrite = async (files) => {
    const [expected, sizeBefore] = [essenceOf(ledger.state), size()];
    const read = new Map();
    for (const file of ledger.files.values()) read.set(file, await ledger.recordsOf(file));
    const others = [...read].flatMap(([file, records]) => (files.has(file) ? [] : records));
    for (let mix = 0; mix < 2 ** files.size; mix++) {
      const mixed = [...files].flatMap(([file, records], index) => (mix & (1 << index) ? records : read.get(file)));
      expect(essenceOf(stateOf([...others, ...mixed], 'desk'))).toEqual(expected);
    }
    await rewrite(files);
    saved += sizeBefore - size();
  };

  for (let step = 0; step < 120; step++) {
    await world.engine.revive(['Map.md', `${names[(step * 7) % 150]}.md`]);
    await world.cycle();
    if (step === 0) earlier.push(world.outcome.cycle);
    if (step === 20) earlier.push(await phases(0));
    world.pass(3);
  }
  expect(saved).toBeGreaterThan(size());
  expect(await phases(-300)).toEqual(earlier[1]);
  expect((await verify(world.engine.context, await world.engine.look())).findings).toEqual([]);
  await expect(world.engine.undo(earlier[0])).rejects.toThrow('over 90 days old');
  await world.restart().engine.reviveAll();
  expect(world.tree()).toEqual(before);
});

test("history tells a note's life, the timeline shows other days, and looking changes nothing", async () => {
  const world = new World(FILES);
  await world.cycle();
  await world.pass(10).cycle();
  await world.pass(10).engine.revive(['Old.md']);
  world.write('New.md', '');
  await world.cycle();
  const before = treeOf(world.root, []);
  const api = apiOf(world);
  expect(withEnglish(await api.history('Old.md')).map(({ kind, text }) => `${kind}: ${text}`)).toEqual([
    "use: That was the file's modified time when Atropos first saw it",
    'phase: Flagged',
    'phase: Disconnected',
    'cut: The link from Source.md was severed',
    'use: It was revived or spared',
    'revival: Active again',
    'link-restored: The link from Source.md is whole again',
  ]);
  const shades = async (offset) =>
    (await api.graph(offset)).notes.map(({ shade, isAbsent }) => (isAbsent ? 'absent' : shade)).join();
  expect([await shades(-15), await shades(-5), await shades(0), await shades(65)]).toEqual([
    'fossilized,absent,drought,active',
    'fossilized,absent,disconnected,active',
    'fossilized,active,active,active',
    'fossilized,disconnected,disconnected,dissolving',
  ]);
  expect(treeOf(world.root, [])).toEqual(before);
});

test('the Purgatory note and the digest are rewritten only when due, are no use and no edges, and never overwrite words', async () => {
  const config = { 'decay.config.json': '{ "snapshots": "journal", "purgatory_note": true, "weekly_digest": true }' };
  const world = new World(
    { ...FILES, 'dir/Soon (a).md': [70, 'x'] },
    { config, now: new Date(2026, 0, 5, 12).getTime() },
  );
  const times = () => ['PURGATORIO.md', 'Atropos digest.md'].map((name) => fs.statSync(world.file(name)).mtimeMs);
  await world.cycle();
  expect(world.text('PURGATORIO.md')).toContain(
    '- [Soon (a)](obsidian://open?file=dir%2FSoon%20%28a%29.md) in dir: 2026-01-25',
  );
  expect(world.text('Atropos digest.md')).toMatch(
    /## Faded\n\n- \[Old\].*\n- \[Soon.*\n\n## Fossilized\n\n- \[Fossil\]/,
  );
  const written = times();
  expect((await world.pass(2).cycle()).changes).toEqual([]);
  expect(times()).toEqual(written);
  expect((await apiOf(world).graph()).edges).toHaveLength(2);

  await world.pass(6).engine.revive(['Fossil.md']);
  world.edit('PURGATORIO.md', (text) => `${text}My own words.\n`);
  await world.cycle();
  expect(world.text('Atropos digest.md')).toMatch(/## Came back\n\n- \[Fossil\]/);
  expect([world.text('PURGATORIO.md'), withEnglish(world.outcome.warnings)]).toEqual([
    expect.stringContaining('My own words.'),
    [expect.stringContaining('did not write')],
  ]);
});
