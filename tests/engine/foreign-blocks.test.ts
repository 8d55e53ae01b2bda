import { expect, test } from 'vitest';
import { saying } from '../support/saying';
import { World } from '../support/world';

test.each([
  '---\ntitle: Bees\n...\n\nText.\n',
  '\uFEFF---\r\nlong title: Bees\r\n...\r\nText.\r\n',
  '---\ntitle: Bees\n\nNever closed.\n',
  '\n---\ntitle: Bees\n---\nText.\n',
  '---js\n{ title: "Bees" }\n---\nText.\n',
  ';;;\n"title": "Bees"\n;;;\nText.\n',
  '% Bees\n% Anna\n\nText.\n',
])('%j gets no block above its own', async (text) => {
  const world = new World({ 'Paper.md': [35, text], 'Rule.md': [35, '---\n\nText below a rule.\n'] });
  const before = world.tree()['Paper.md'];
  expect((await world.cycle()).changes).toEqual([{ path: 'Rule.md', from: 0, to: 1 }]);
  const { skipped } = await world.engine.immunize(['Paper.md'], true);
  expect(skipped).toMatchObject([{ reason: saying('does not read as properties') }]);
  expect(world.tree()['Paper.md']).toEqual(before);
});

test("a property that was set on such a note's stub is reported, and starts no second block", async () => {
  const text = '---\ntitle: Bees\n...\n\nText.\n';
  const world = new World({ 'Paper.md': [95, 'Text.\n'] });
  await world.cycle();
  world.write('_fossilized/2026-01/Paper.fossil.md', text);
  world.edit('Paper.md', (stub) => stub.replace('---\n', '---\nrating: 5\n# mine\n'));
  expect((await world.engine.revive(['Paper.md'])).skipped).toMatchObject([
    { kind: 'remark', reason: saying('rating') },
  ]);
  expect(world.text('Paper.md')).toBe(`${text}\n# mine\n`);
});
