import { expect, test } from 'vitest';
import { writeNote } from '../../src/engine/operations/write-note';
import { World } from '../support/world';

const TEXT = 'Start. We follow the [[Old]] plan. End.\n';

test.each([
  ['We follow the ', 'Nobody here believes in that ', 'Start. Nobody here believes in that Old plan. End.\n'],
  ['We follow the [[Old]] plan.', 'Old habits: [[Old]] is over.', 'Start. Old habits: Old is over. End.\n'],
  ['[[Old]]', 'Old', 'Start. We follow the Old plan. End.\n'],
  ['We follow the [[Old]] plan.', 'Type `[[Old]]`.', 'Start. Type `[[Old]]`. End.\n'],
])('replacing %j with %j carries the cut, and is no use of its target', async (passage, text, severed) => {
  const world = new World({ 'Old.md': [65, 'old\n'], 'Source.md': TEXT });
  await world.cycle();
  const { engine } = world.pass(1);
  await engine.writing(() => writeNote(engine.context, { path: 'Source.md', mode: 'replace', passage, text }));
  await world.cycle();
  expect([world.text('Source.md'), world.level('Old.md')]).toEqual([severed, 2]);
  expect((await world.restart().engine.reviveAll()).skipped).toEqual([]);
  expect(world.text('Source.md')).toBe(TEXT.replace(passage, text));
});
