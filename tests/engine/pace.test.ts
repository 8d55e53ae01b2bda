import { expect, test } from 'vitest';
import { finish } from '../../src/base/slices';
import { compact } from '../../src/ledger/compaction';
import { daysUsed } from '../../src/ledger/days-used';
import { assess } from '../../src/report/assessment';
import { forecastOf } from '../../src/report/forecast';
import { outlooksOf } from '../../src/report/outlook';
import { statusOf } from '../../src/report/status';
import { whyOf } from '../../src/report/why';
import { saying } from '../support/saying';
import { World } from '../support/world';

const notes = (amount, ageOf) =>
  Object.fromEntries(Array.from({ length: amount }, (_, n) => [`n${n}.md`, [ageOf(n), `Text ${n}.\n`]]));
const worldOf = (files, config, options) =>
  new World(files, {
    config: { 'decay.config.json': JSON.stringify({ snapshots: 'journal', ...config }) },
    ...options,
  });
const levels = (world, amount) => Array.from({ length: amount }, (_, n) => world.level(`n${n}.md`)).join('');
const assessed = async (world) => assess(await world.engine.look(), world.host.pause);
const why = async (world, path) => {
  const assessment = await assessed(world);
  return whyOf(assessment, assessment.survey.notes.get(path));
};

test('each phase takes its notes a day, on all devices together, and missed days do not add up', async () => {
  const world = worldOf(
    notes(10, (n) => 200 - n),
    { pace: 2 },
  );
  await world.cycle();
  expect(levels(world, 10)).toBe('3322110000');
  expect(await why(world, 'n9.md')).toMatchObject({ pace: 2, daysLeft: 4 });
  world.device = 'phone';
  expect((await world.restart().cycle()).changes).toEqual([]);
  await world.pass(20).cycle();
  expect(levels(world, 10)).toBe('3333221100');
});

test('a quiet cycle ends when the next turn comes', async () => {
  const world = worldOf(
    notes(4, () => 35),
    { pace: 2 },
  );
  for (const days of [0, 0, 0, 1]) await world.pass(days).cycle();
  expect(levels(world, 4)).toBe('1111');
});

test('after a start the oldest go first, then the least linked, unasked, and a note that cannot be written takes no place', async () => {
  const world = worldOf(
    {
      ...notes(4, (n) => (n === 3 ? 300 : 100)),
      'Bad.md': [400, '---\na: [\n---\n'],
      'Home.md': '---\ndecay_immune: true\n---\n[[n0]] [[n1]]\n',
      'Map.md': [1, '[[n0]]\n'],
    },
    { pace: 1 },
  );
  await world.engine.startClock();
  const order = [];
  for (const days of [30, 1, 1, 1]) {
    const { summary, unconfirmed } = await world.pass(days).engine.run();
    order.push(unconfirmed ?? summary.changes.map(({ path }) => path).join());
  }
  expect(order).toEqual(['n3.md', 'n2.md', 'n1.md', 'n0.md']);
});

test('a faster pace than was agreed to, and an undo, need confirmation again', async () => {
  const world = worldOf(
    notes(12, () => 5),
    { pace: 2 },
  );
  await world.engine.startClock();
  await world.pass(31).engine.run();
  await world.engine.undo();
  expect((await world.engine.run()).unconfirmed).toEqual(saying('after an undo'));
  await world.cycle();
  world.write('decay.config.json', '{ "snapshots": "journal", "pace": 12 }');
  expect((await world.pass(60).engine.run()).unconfirmed).toEqual(saying('12 of 12'));
});

const MIXED = {
  ...notes(36, (n) => n * 7),
  'Fast/a.md': [3, 'To [[n1]].\n'],
  'Due.md': [50, '---\ndue: 2026-08-01\n---\n'],
  'Host.md': [0, '![[n30]]\n'],
};
const RULES = { pace: 2, folders: { Fast: { phase1_days: 5, skip_phases: [2], phase3_days: 9 } } };

test.each(['as it is', 'classic', 'patient'])('the forecast %s equals what a year of cycles then does', async (way) => {
  // The forecast is for the end of each day.
  const world = worldOf(MIXED, RULES, { now: new Date(2026, 0, 10, 23, 30).getTime() });
  const assessment = await assessed(world);
  const outlook = (await finish(outlooksOf(assessment.survey, {}), world.host.pause)).find(
    ({ preset }) => preset === way,
  );
  const days = outlook?.days ?? (await finish(forecastOf(assessment, 365), world.host.pause));
  if (way === 'patient')
    world.write(
      world.host.vault.settingsPath,
      '{ "phase1Days": 60, "phase2Days": 120, "phase3Days": 180, "earnedTime": true }',
    );
  if (outlook) await world.engine.startClock();
  for (const [ahead, { day, ...counts }] of days.entries()) {
    world.now = new Date(2026, 0, 10 + ahead, 23, 59).getTime();
    await world.cycle();
    if (world.outcome.cycle || ahead % 30 === 0 || days[ahead - 1].active !== counts.active)
      expect(statusOf(await assessed(world)), day).toEqual(counts);
  }
  expect(days.at(-1).fossilized).toBe(39);
});

test('earned time grows by the root of the days of use, up to four times, and why says so', async () => {
  const world = worldOf({ 'A.md': 'a\n' }, { global: { earned_time: true } });
  await world.cycle();
  const factors = [];
  for (let day = 2; day <= 25; day++) {
    await world.pass(1).engine.recordUse('A.md', 'open');
    await world.pass(0.1).engine.recordUse('A.md', 'open');
    world.pass(-0.1);
    if ([4, 9, 25].includes(day)) factors.push((await why(world, 'A.md')).earned.factor);
  }
  expect([factors, (await why(world, 'A.md')).daysLeft]).toEqual([[2, 3, 4], 360]);
});

test('compaction keeps the days of use', async () => {
  const world = worldOf({ 'A.md': 'a\n', 'B.md': 'b\n' }, {});
  await world.cycle();
  const { ledger } = world.engine.context;
  for (let day = 0; day < 8; day++) await world.pass(1).engine.recordUse('A.md', 'open');
  const filler = Array.from({ length: 3000 }, () => ({
    type: 'use',
    id: ledger.state.at('B.md').id,
    when: world.now,
    how: 'open',
  }));
  for (let round = 0; round < 4; round++) await ledger.append(filler, world.now);
  await compact(ledger, world.pass(60).now, world.host.pause);
  const { history, lastUse } = (await world.restart().engine.look()).notes.get('A.md');
  expect([history.useDays.length, daysUsed(history, { at: lastUse.when, kind: lastUse.how })]).toEqual([1, 9]);
});

test('a cycle that waits brings back what was used, and changes nothing else', async () => {
  const world = worldOf({ ...notes(6, () => 35), 'Gone.md': [95, 'Gone.\n'] }, {});
  await world.cycle();
  world.pass(30).write('New.md', 'To [[Gone]].\n');
  const { unconfirmed, revived } = await world.engine.run();
  expect([unconfirmed, revived.changes]).toEqual([saying('6 of 8'), [{ path: 'Gone.md', from: 3, to: 0 }]]);
  expect([levels(world, 6), world.text('Gone.md')]).toEqual(['111111', 'Gone.\n']);
});
