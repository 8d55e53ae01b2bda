import fs from 'node:fs';
import { expect, test } from 'vitest';
import { dayOf } from '../../src/base/dates';
import { DAY } from '../support/folders';
import { saying } from '../support/saying';
import { World } from '../support/world';

test('a hundred days: only edits and new links are use, and a link returns to its words', async () => {
  const world = new World({
    'Idle.md': [0, 'Nobody reads this one.\n'],
    'Touched.md': [0, 'A sync tool touches this.\n'],
    'Edited.md': [0, 'First draft.\n'],
    'Linked.md': [0, 'Waiting for a link.\n'],
    'Source.md': [0, 'Idle hands. I wrote about [[Idle]] last spring.\n'],
  });
  const levels = {};
  for (let day = 0; day <= 100; day++) {
    fs.utimesSync(world.file('Touched.md'), world.now / 1000, world.now / 1000);
    if (day % 20 === 10) world.edit('Source.md', (text) => `Idle thought of day ${day}.\n${text}`);
    if (day === 45) world.edit('Edited.md', (text) => `${text}Second draft.\n`);
    if (day === 65) world.edit('Source.md', (text) => `${text}See [[Linked]].\n`);
    await world.restart().cycle();
    levels[day] = ['Idle', 'Touched', 'Edited', 'Linked'].map((name) => world.level(`${name}.md`)).join('');
    world.pass(1);
  }
  expect([29, 30, 44, 45, 59, 60, 65, 74, 76, 89, 90, 96, 100].map((day) => `${day}: ${levels[day]}`)).toEqual([
    '29: 0000',
    '30: 1111',
    '44: 1111',
    '45: 1101',
    '59: 1101',
    '60: 2202',
    '65: 2200',
    '74: 2200',
    '76: 2210',
    '89: 2210',
    '90: 3310',
    '96: 3311',
    '100: 3311',
  ]);
  expect(world.text('Source.md')).toContain('I wrote about Idle last spring.');

  await world.engine.revive(['Idle.md']);
  expect(world.text('Idle.md')).toBe('Nobody reads this one.\n');
  expect(world.text('Source.md')).toBe(
    `${[90, 70, 50, 30, 10].map((day) => `Idle thought of day ${day}.\n`).join('')}Idle hands. I wrote about [[Idle]] last spring.\nSee [[Linked]].\n`,
  );
});

async function decayed(files = {}, options = {}) {
  const world = new World(
    {
      'Old.md': [65, 'Old text.\n'],
      'Fossil.md': [95, 'Fossil text.\n'],
      'Source.md': 'See [[Old]] and then [[Fossil|the fossil]] too.\n',
      ...files,
    },
    options,
  );
  await world.cycle();
  return world.pass(1);
}

test.each([
  ['its keys are removed', (text) => text.replace(/^---[^]*?---\n/, '')],
  ['its level is set to 0', (text) => text.replace('decay_level: 2', 'decay_level: 0')],
])('a note comes back with its links when %s', async (_how, change) => {
  const world = await decayed();
  world.edit('Old.md', change);
  await world.cycle();
  expect([world.text('Old.md'), world.text('Source.md')]).toEqual([
    'Old text.\n',
    'See [[Old]] and then the fossil too.\n',
  ]);
});

test.each([
  ['other line ends', (text) => text.replaceAll('\n', '\r\n')],
  ['a timestamp', (text) => text.replace('---\n', '---\nupdated: 2026-01-11\n')],
  ['re-sorted keys', (text) => text.replace(/(decay_level.*\n)(.*\n)(.*\n)/, '$3$2$1')],
])('%s are not use', async (_what, change) => {
  const world = await decayed();
  world.edit('Old.md', change);
  expect(await world.cycle()).toMatchObject({ changes: [], linksRestored: 0 });
});

test('writing in a stub restores the original, with the new words below it', async () => {
  const world = await decayed();
  world.edit('Fossil.md', (text) => `${text}\nA new thought.\n`);
  await world.cycle();
  expect(world.text('Fossil.md')).toBe('Fossil text.\n\nA new thought.\n');
  expect(Object.keys(world.tree()).filter((name) => name.startsWith('_fossilized'))).toEqual([]);
});

test('a link in a new note restores a fossil', async () => {
  const world = await decayed();
  world.write('New.md', 'About [[Fossil]].\n');
  await world.cycle();
  expect([world.text('Fossil.md'), world.text('Source.md')]).toEqual([
    'Fossil text.\n',
    'See Old and then [[Fossil|the fossil]] too.\n',
  ]);
});

test('notes that are moved outside the app keep their history, and links return to where they are now', async () => {
  const world = await decayed();
  world.rename('Old.md', 'dir/Renamed.md');
  world.rename('Fossil.md', 'dir/Stone.md');
  world.rename('Source.md', 'Moved.md');
  expect((await world.cycle()).changes).toEqual([]);
  await world.engine.revive(['dir/Renamed.md', 'dir/Stone.md']);
  expect([world.text('dir/Stone.md'), world.text('Moved.md')]).toEqual([
    'Fossil text.\n',
    'See [[Renamed]] and then [[Stone|the fossil]] too.\n',
  ]);
});

test('a link whose words are gone is reported, not guessed', async () => {
  const world = await decayed();
  world.write('Source.md', 'Quite another text about Older things.\n');
  const { skipped } = await world.engine.revive(['Old.md']);
  expect(skipped).toEqual([{ path: 'Source.md', kind: 'link', reason: saying('the link [[Old]] was not restored') }]);
  expect(world.text('Source.md')).toBe('Quite another text about Older things.\n');
});

test('a copy of a decayed note is new', async () => {
  const world = await decayed();
  world.write('Copy.md', world.text('Old.md'));
  await world.cycle();
  expect([world.text('Copy.md'), world.level('Old.md')]).toEqual(['Old text.\n', 2]);
});

test('raised thresholds move a note back, but only use brings back a fossil', async () => {
  const world = await decayed();
  world.write('decay.config.json', '{ "snapshots": "journal", "global": { "phase2_days": 200, "phase3_days": 300 } }');
  await world.cycle();
  expect([world.level('Old.md'), world.level('Fossil.md'), world.text('Source.md')]).toEqual([
    1,
    3,
    'See [[Old]] and then the fossil too.\n',
  ]);
});

test('first sight trusts decay_since, then the date property, and takes a future date as now', async () => {
  const day = (ago) => dayOf(new Date(2026, 0, 10, 12).getTime() - ago * DAY);
  const world = new World({
    'decay.config.json': '{ "snapshots": "journal", "modified_property": "edited" }',
    'Since.md': `---\ndecay_level: 1\ndecay_since: ${day(70)}\n---\nx`,
    'Dated.md': `---\nedited: ${day(40)}\n---\nx`,
    'Future.md': [-500, 'x'],
  });
  await world.cycle();
  expect(['Since.md', 'Dated.md', 'Future.md'].map(world.level)).toEqual([2, 1, 0]);
  await world.pass(31).cycle();
  expect(world.level('Future.md')).toBe(1);
});

test('a snooze and a due date hold a note until they pass', async () => {
  const world = new World({ 'Snoozed.md': [95, 'a'], 'Due.md': [95, '---\ndue: 2026-01-15\n---\nb'] });
  await world.engine.snooze(['Snoozed.md'], 10);
  await world.cycle();
  expect([world.level('Snoozed.md'), world.level('Due.md')]).toEqual([0, 1]);
  await world.pass(11).cycle();
  expect([world.level('Snoozed.md'), world.level('Due.md')]).toEqual([3, 3]);
});

test('calendar decay halves the thresholds of an overdue note', async () => {
  const config = { 'decay.config.json': '{ "rules": [{ "match": "due:*", "calendar_decay": true }] }' };
  const world = new World({ 'Late.md': [16, '---\ndue: 2026-01-01\n---\n'], 'Plain.md': [16, ''] }, { config });
  expect((await world.cycle()).changes).toEqual([{ path: 'Late.md', from: 0, to: 1 }]);
});

test('"sever": "all" leaves an island, and revival mends it', async () => {
  const files = { 'Old.md': [65, 'To [[Source]].\n'], 'Source.md': '---\nup: "[[Old]]"\n---\n[[Old]]\n' };
  const world = new World(files, { config: { 'decay.config.json': '{ "snapshots": "journal", "sever": "all" }' } });
  const before = world.tree();
  await world.cycle();
  expect([world.text('Old.md').endsWith('To Source.\n'), world.text('Source.md')]).toEqual([
    true,
    '---\nup: "Old"\n---\nOld\n',
  ]);
  await world.engine.revive(['Old.md']);
  expect(world.tree()).toEqual(before);
});

test('no use is dated by a clock that is a year behind the ledger', async () => {
  const world = await decayed({ 'Opened.md': [50, 'a'], 'Edited.md': [50, 'b'] });
  await world.engine.recordUse('Opened.md', 'open');
  await world.pass(28).cycle();
  world.pass(-365).write('New.md', 'About [[Old]].');
  world.edit('Edited.md', (text) => `${text} and more`);
  await world.engine.recordUse('Opened.md', 'open');
  await world.engine.revive(['Fossil.md']);
  await world.cycle();
  expect(world.outcome.warnings).toEqual([saying('Check the clock')]);
  await world.pass(368).cycle();
  expect(['New.md', 'Old.md', 'Edited.md', 'Opened.md', 'Fossil.md'].map(world.level)).toEqual([0, 0, 0, 0, 0]);
});

test('one record from the future does not date use for good', async () => {
  const world = new World({ 'A.md': 'a', 'B.md': 'b' });
  await world.cycle();
  await world.pass(3650).engine.recordUse('A.md', 'open');
  await world.pass(-3650).engine.snooze(['A.md'], 1);
  await world.pass(31).engine.snooze(['A.md'], 1);
  world.write('C.md', 'c');
  await world.cycle();
  await world.pass(31).cycle();
  expect(world.level('C.md')).toBe(1);
});
