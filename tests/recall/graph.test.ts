import { expect, test } from 'vitest';
import { finish } from '../../src/base/slices';
import { pickForToday } from '../../src/recall/daily-recall';
import { Library } from '../../src/recall/library';
import { assess } from '../../src/report/assessment';
import { graphOf } from '../../src/report/graph';
import { World } from '../support/world';

const assessed = async (world) => assess(await world.engine.look(), world.host.pause);

test.each([0, 1])('in %i days the graph draws as severed only the links that are', async (offset) => {
  const world = new World({
    'Old.md': [65, 'To [[Fresh]].\n'],
    'Fresh.md': 'Nothing.\n',
    'Cut.md': 'To [[Old]].\n',
    'Child.md': '---\nup: "[[Old]]"\n---\n',
  });
  await world.cycle();
  const { notes, edges } = await finish(graphOf(await assessed(world), offset), world.host.pause);
  expect(
    edges.map(([from, to, isGhost]) => `${notes[from].path} ${isGhost ? '…' : '→'} ${notes[to].path}`).sort(),
  ).toEqual(['Child.md → Old.md', 'Cut.md … Old.md', 'Old.md → Fresh.md']);
});

test.each([
  ['Templates/Meeting.md', false],
  ['Meeting.md', true],
])('Daily Recall says that a note is like %s: %s', async (path, isCompared) => {
  const text = 'Agenda attendees decisions minutes actions owners.\n';
  const world = new World({
    '.obsidian/templates.json': '{ "folder": "Templates" }',
    [path]: text,
    'Past.md': [25, text],
    ...Object.fromEntries(['kiln', 'glaze', 'clay', 'wheel'].map((word) => [`${word}.md`, [10, `About ${word}.\n`]])),
  });
  const [{ reason }] = await pickForToday(new Library(world.host), await assessed(world));
  expect(reason.includes('like "Meeting"')).toBe(isCompared);
});
