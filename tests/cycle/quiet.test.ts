import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { dayOf } from '../../src/base/dates';
import { summarize } from '../../src/decay/plan/plan';
import { DAY } from '../support/folders';
import { seeded } from '../support/seeded';
import { ONE_OF_EACH, World } from '../support/world';

test('a quiet cycle reads no note and writes nothing', async () => {
  const world = new World(ONE_OF_EACH);
  await world.cycle();
  const { vault } = world.pass(1).restart().host;
  const [read, ...writes] = ['read', 'replace', 'append'].map((method) => vi.spyOn(vault, method));
  await world.cycle();
  expect(read.mock.calls.filter(([path]) => path.endsWith('.md'))).toEqual([]);
  for (const write of writes) expect(write).not.toHaveBeenCalled();
});

test.each([
  ['an edit', (world) => world.edit('Dry.md', (text) => `${text}More.`), 'Dry.md'],
  ['a bookmark', (world) => world.write('.obsidian/bookmarks.json', '{ "items": [{ "path": "Dry.md" }] }'), 'Dry.md'],
  [
    'use on another device',
    (world) =>
      new World({}, { root: world.root, device: 'phone', now: world.now, config: {} }).engine.recordUse(
        'Dry.md',
        'open',
      ),
    'Dry.md',
  ],
  ['a note coming due', (world) => world.pass(2), 'Soon.md'],
])(
  'a quiet cycle two days after another does not even read the ledger, but notices %s',
  async (_what, change, path) => {
    const world = new World({ ...ONE_OF_EACH, 'Soon.md': [27, ''] });
    await world.cycle();
    await world.cycle();
    const read = vi.spyOn(world.pass(2).restart().host.vault, 'read');
    await world.cycle();
    expect(read.mock.calls.filter(([name]) => name.endsWith('.jsonl'))).toEqual([]);
    await change(world);
    expect((await world.cycle()).changes).toMatchObject([{ path }]);
  },
);

test('a written report keeps counting days while nothing else changes', async () => {
  const config = { 'decay.config.json': '{ "snapshots": "journal", "purgatory_note": true }' };
  const world = new World({ 'Old.md': [66, 'Old.'] }, { config });
  for (let round = 0; round < 4; round++) await world.cycle();
  expect(world.text('PURGATORIO.md')).toMatch(/This month\n\n- \[Old/);
  await world.pass(20).cycle();
  expect(world.text('PURGATORIO.md')).toMatch(/Within 7 days\n\n- \[Old/);
});

test('however long a vault lies still, a cycle does what a whole preview foretells', async () => {
  const days = fc.nat(100);
  const note = fc.record({
    idle: days,
    deadline: fc.option(days, { freq: 2 }),
    snooze: fc.option(days, { freq: 2 }),
    link: fc.constantFrom('', '[[Note 0]]', '![[Note 0]]', '![[Note 1]]'),
  });
  const gaps = fc.array(fc.constantFrom(0, 1, 1, 3, 11), { minLength: 25, maxLength: 25 });
  const holds = fc.asyncProperty(fc.array(note, { minLength: 2, maxLength: 4 }), gaps, async (notes, steps) => {
    const now = new Date(2026, 0, 10, 12).getTime();
    const files = notes.map(({ idle, deadline, link }, index) => {
      const head = deadline === null ? '' : `---\ndue: ${dayOf(now + deadline * DAY)}\n---\n`;
      return [`Note ${index}.md`, [idle + 0.25, `${head}Text ${index}. ${link}\n`]];
    });
    const world = new World(Object.fromEntries(files), { now });
    await world.engine.remember(undefined, () => []);
    for (const [index, { snooze }] of notes.entries())
      if (snooze !== null) await world.engine.snooze([`Note ${index}.md`], snooze);
    for (const gap of steps) {
      const { plan } = await world.pass(gap + 0.001).engine.preview();
      expect(await world.cycle()).toEqual(summarize(plan));
    }
  });
  await fc.assert(holds, seeded(25));
});
