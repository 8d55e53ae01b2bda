import { expect, test } from 'vitest';
import { World } from '../support/world';

test('once a property is ignored, neither that choice nor a change of the property is use', async () => {
  const world = new World({ 'A.md': [35, '---\nviews: one\n---\nText.\n'] });
  await world.cycle();
  // The note's file stays as it is, so only the policy can tell the index that its fingerprint is out of date.
  world.write('decay.config.json', '{ "snapshots": "journal", "ignored_properties": ["views"] }');
  expect((await world.cycle()).changes).toEqual([]);
  world.edit('A.md', (text) => text.replace('one', 'two'));
  expect((await world.cycle()).changes).toEqual([]);
  expect(world.level('A.md')).toBe(1);
});
