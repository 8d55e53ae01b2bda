import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { LiveVault } from '../../src/service/live-vault';
import { saying } from '../support/saying';
import { ONE_OF_EACH, World } from '../support/world';

test('each note is written once, keeps its permissions and creation time, and ages by one second', async () => {
  const world = new World(ONE_OF_EACH);
  fs.chmodSync(world.file('Fossil.md'), 0o600);
  const before = fs.statSync(world.file('Fossil.md'));
  const replace = vi.spyOn(world.host.vault, 'replace');
  await world.cycle();
  expect(replace.mock.calls.map(([path]) => path).sort()).toEqual(Object.keys(ONE_OF_EACH).sort());
  const { mode, birthtimeMs, mtimeMs } = fs.statSync(world.file('Fossil.md'));
  expect([mode, birthtimeMs, Math.round(mtimeMs - before.mtimeMs)]).toEqual([before.mode, before.birthtimeMs, 1000]);
  expect(fs.statSync(world.file('_fossilized/2026-01/Fossil.fossil.md')).mode).toBe(before.mode);
});

test('confirmation is needed first, after an undo, and for a large cycle', async () => {
  const many = Object.fromEntries(Array.from({ length: 26 }, (_, index) => [`Note ${index}.md`, [50, `${index}`]]));
  const world = new World({ ...ONE_OF_EACH, ...many });
  const before = world.tree();
  const unconfirmed = async () => (await world.engine.run()).unconfirmed;
  expect(await unconfirmed()).toEqual(saying('first cycle on this device'));
  expect(world.tree()).toEqual(before);
  await world.cycle();
  await world.engine.undo();
  expect(await unconfirmed()).toEqual(saying('first cycle after an undo'));
  await world.cycle();
  expect(await world.pass(1).engine.run()).not.toHaveProperty('unconfirmed');
  world.pass(10);
  expect(await unconfirmed()).toEqual(saying('26 of 30 notes'));
});

test('nothing beyond the approved preview is applied', async () => {
  const world = new World(ONE_OF_EACH);
  await world.cycle({ consent: new Map([['Dry.md', 1]]), spared: ['Old.md'] });
  expect(['Dry.md', 'Old.md', 'Fossil.md'].map(world.level)).toEqual([1, 0, 0]);
  expect((await world.cycle()).changes).toEqual([{ path: 'Fossil.md', from: 0, to: 3 }]);
});

test('undo keeps what was written since', async () => {
  const world = new World(ONE_OF_EACH);
  const before = world.tree();
  await world.cycle();
  world.edit('Source.md', (text) => `New first line.\n${text}`);
  world.edit('Dry.md', (text) => `${text}More.\n`);
  await world.engine.undo();
  expect(world.tree()).toEqual({
    ...before,
    'Source.md': `New first line.\n${before['Source.md']}`,
    'Dry.md': 'Dry.\nMore.\n',
  });
});

test('cycles are undone one by one to the very bytes, also one that revived a fossil', async () => {
  const world = new World(ONE_OF_EACH);
  const states = [];
  for (const step of [() => {}, () => world.pass(26), () => world.write('New.md', '[[Fossil]]')]) {
    step();
    states.push(world.tree());
    await world.cycle();
  }
  expect(world.level('Fossil.md')).toBe(0);
  for (const state of states.reverse()) {
    await world.engine.undo();
    expect(world.tree()).toEqual({ ...state, 'New.md': '[[Fossil]]' });
  }
  expect((await world.engine.undo()).cycle).toBeUndefined();
});

test('an earlier cycle is undone by its id, short of notes that a later one changed again', async () => {
  const world = new World({ 'A.md': [95, 'a'], 'B.md': [59, 'b'] });
  await world.cycle();
  const first = world.outcome.cycle;
  await world.pass(2).cycle();
  const { summary } = await world.engine.undo(first);
  expect([world.text('A.md'), world.level('B.md')]).toEqual(['a', 2]);
  expect(summary.skipped).toEqual([{ path: 'B.md', kind: 'later-cycle', reason: saying('undo that one first') }]);
});

test('a cancelled cycle can be undone, and the next one finishes it', async () => {
  const world = new World(
    Object.fromEntries(Array.from({ length: 1100 }, (_, index) => [`${index}.md`, [35, `${index}`]])),
  );
  const before = world.tree();
  const stop = new AbortController();
  const { changes } = await world.cycle({ signal: stop.signal, progress: (done) => done === 1050 && stop.abort() });
  expect(changes.length).toBeGreaterThan(0);
  expect(changes.length).toBeLessThan(1100);
  await world.engine.undo();
  expect(world.tree()).toEqual(before);
  expect((await world.cycle()).changes).toHaveLength(1100);
});

test('deleting .atropos between cycles loses no note, link or date', async () => {
  const world = new World(ONE_OF_EACH);
  const before = world.tree();
  await world.cycle();
  world.remove('.atropos');
  expect((await world.restart().cycle()).changes).toEqual([]);
  await world.engine.reviveAll();
  expect(world.tree()).toEqual(before);
});

test('the views hear of a cycle once, when it has ended, however many files change meanwhile', async () => {
  const world = new World(ONE_OF_EACH);
  const live = new LiveVault(world.engine);
  const heard = [];
  live.onChange(() => heard.push(world.level('Fossil.md')));
  await live.longChange(() => world.cycle({ progress: () => live.changed() }));
  expect(heard).toEqual([3]);
});
