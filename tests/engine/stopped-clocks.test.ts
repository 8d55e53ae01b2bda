import fs from 'node:fs';
import { expect, test } from 'vitest';
import { assess } from '../../src/report/assessment';
import { forecastOf } from '../../src/report/forecast';
import { purgatoryOf } from '../../src/report/purgatory';
import { whyOf } from '../../src/report/why';
import { finish } from '../../src/base/slices';
import { DAY, ledgerFiles } from '../support/folders';
import { saying } from '../support/saying';
import { World } from '../support/world';

const configOf = (more) => JSON.stringify({ snapshots: 'journal', ...more });
async function started(files, config = {}) {
  const world = new World(
    { 'Diary.md': [0, 'Start.\n'], ...files },
    { config: { 'decay.config.json': configOf(config) } },
  );
  await world.cycle();
  return world;
}
/** Someone writes in the diary every five days, and a cycle runs each time. */
async function live(world, days) {
  for (let day = 0; day < days; day += 5) {
    world.pass(5).edit('Diary.md', (text) => `${text}Weeded at ${world.now}.\n`);
    await world.cycle();
  }
}
const assessed = async (world) => assess(await world.engine.look(), world.host.pause);
const why = async (world, path) => assessed(world).then((all) => whyOf(all, all.survey.notes.get(path)));
const phoneOf = (world) => new World({}, { root: world.root, device: 'phone', now: world.now, config: {} });
const needsIn = (world) =>
  ledgerFiles(world.root).flatMap((path) =>
    world
      .text(path)
      .trim()
      .split('\n')
      .flatMap((line) => JSON.parse(line).needs ?? []),
  );

test('a pause counts for no note on any device, and use still revives', async () => {
  const world = await started({ 'Plan.md': [25, 'Plan.\n'], 'Old.md': [95, 'Old.\n'] });
  await phoneOf(world).engine.pause();
  world.pass(50).edit('Diary.md', (text) => `${text}See [[Old]].\n`);
  expect((await world.cycle()).changes).toEqual([{ path: 'Old.md', from: 3, to: 0 }]);
  expect(await why(world, 'Plan.md')).toMatchObject({ stoppedDays: 50, stopped: { why: 'paused' }, next: [] });
  expect([await world.engine.resume(), await world.engine.resume()]).toEqual([true, false]);
  expect((await world.restart().pass(4).cycle()).changes).toEqual([]);
  expect((await world.pass(2).cycle()).changes).toEqual([{ path: 'Plan.md', from: 0, to: 1 }]);
  expect(needsIn(world).sort()).toEqual(['pause', 'resume']);
});

test('a pause until a day moves every date in why, Purgatory and the forecast by its length', async () => {
  const world = await started({ 'Plan.md': [80, 'Plan.\n'] });
  await world.engine.pause(world.now + 15 * DAY);
  const assessment = await assessed(world);
  const forecast = await finish(forecastOf(assessment), world.host.pause);
  expect(await finish(purgatoryOf(assessment), world.host.pause)).toMatchObject([{ path: 'Plan.md', daysLeft: 25 }]);
  expect([(await why(world, 'Plan.md')).daysLeft, forecast.findIndex(({ fossilized }) => fossilized > 0)]).toEqual([
    25, 25,
  ]);
  await expect(world.engine.pause(world.now - DAY)).rejects.toThrow('must end in the future');
});

test('a note that was overdue already, waiting its turn, goes no further during a pause', async () => {
  const world = await started({ 'A.md': [35, 'A.\n'], 'B.md': [36, 'B.\n'] }, { pace: 1 });
  await world.engine.pause();
  expect((await world.pass(3).cycle()).changes).toEqual([]);
  await world.engine.resume();
  expect((await world.cycle()).changes).toEqual([{ path: 'A.md', from: 0, to: 1 }]);
});

test.each([
  ['with cycles running', [20, 30, 50]],
  ['with none', []],
])('three months away count as one week, %s', async (_how, gaps) => {
  const world = await started({ 'Plan.md': [1, 'Plan.\n'] }, { away_after: 7 });
  for (const days of gaps) expect((await world.pass(days).cycle()).changes).toEqual([]);
  await live(world.pass(gaps.length > 0 ? 0 : 100), 25);
  expect(world.level('Plan.md')).toBe(0);
  await live(world, 5);
  expect([world.level('Plan.md'), needsIn(world)]).toEqual([1, ['away-rule']]);
});

test('use on another device is no absence, even if its ledger comes late', async () => {
  const world = await started({ 'Plan.md': [1, 'Plan.\n'] }, { away_after: 7 });
  const phone = phoneOf(world);
  for (let day = 0; day < 35; day += 5) await phone.pass(5).engine.recordUse('Diary.md', 'open');
  const late = world.file(ledgerFiles(world.root).find((path) => path.includes('phone')));
  fs.renameSync(late, `${late}.away`);
  expect((await world.pass(36).cycle()).changes).toEqual([]);
  fs.renameSync(`${late}.away`, late);
  expect((await world.cycle()).changes).toEqual([{ path: 'Plan.md', from: 0, to: 1 }]);
});

test('changing away_after never changes what past days have counted', async () => {
  const world = await started({ 'Plan.md': [1, 'Plan.\n'] });
  await live(world.pass(35), 5);
  world.write('decay.config.json', configOf({ away_after: 7 }));
  await live(world, 5);
  expect(await why(world, 'Plan.md')).toMatchObject({ level: 1, stoppedDays: undefined });
  await live(world.pass(100), 5);
  world.write('decay.config.json', configOf({}));
  await live(world, 5);
  expect(await why(world, 'Plan.md')).toMatchObject({ level: 1, stoppedDays: 98 });
});

test('compaction keeps the uses that show the vault was not left alone', async () => {
  const world = await started({ 'Plan.md': [1, 'Plan.\n'] }, { away_after: 7 });
  const { ledger } = world.engine.context;
  const { id } = ledger.state.at('Diary.md');
  for (let day = 0; day < 40; day++) {
    const uses = Array.from({ length: 250 }, (_, nth) => ({ type: 'use', id, when: world.now + nth, how: 'open' }));
    await ledger.append(uses, world.now);
    world.pass(1);
  }
  const size = () => fs.statSync(world.file(ledgerFiles(world.root)[0])).size;
  const before = size();
  await live(world, 20);
  await live(world, 20);
  expect(size()).toBeLessThan(before / 2);
  expect(await why(world.restart(), 'Plan.md')).toMatchObject({ level: 2, stoppedDays: undefined });
});

test('without away_after, a host with a person asks once after a month of no use, and can take it off the clocks', async () => {
  const asking = async (days) => {
    const world = await started({ 'Plan.md': [5, 'Plan.\n'] });
    world.engine.host.asksAfterAbsence = true;
    await world.pass(days).engine.recordUse('Diary.md', 'open');
    return world;
  };
  expect((await (await asking(29)).engine.run()).unconfirmed).toBeUndefined();
  const [agreed, excused] = [await asking(40), await asking(40)];
  expect((await agreed.engine.run()).unconfirmed).toEqual(saying('No note was used for 40 days'));
  await agreed.cycle();
  expect((await agreed.pass(20).engine.run()).summary.changes).toMatchObject([{ path: 'Plan.md', to: 2 }]);
  await excused.engine.discountAbsence();
  expect(await excused.engine.run()).toMatchObject({ summary: { changes: [] } });
  expect((await why(excused, 'Plan.md')).stoppedDays).toBe(40);
});
