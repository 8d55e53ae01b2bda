import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { dayOf } from '../../src/base/dates';
import { summarize } from '../../src/decay/plan/plan';
import { DAY } from '../support/folders';
import { seeded } from '../support/seeded';
import { ONE_OF_EACH, World } from '../support/world';

test('a cycle with nothing to do reads no note and records nothing', async () => {
  const world = new World(ONE_OF_EACH);
  await world.cycle();
  const { vault } = world.pass(1).restart().host;
  const [read, ...writes] = ['read', 'replace', 'append'].map((method) => vi.spyOn(vault, method));
  await world.cycle();
  expect(read.mock.calls.filter(([path]) => path.endsWith('.md'))).toEqual([]);
  expect(writes.flatMap(({ mock }) => mock.calls).filter(([path]) => !path.startsWith('.atropos/'))).toEqual([]);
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
])('a cycle two days after an idle one notices %s', async (_what, change, path) => {
  const world = new World({ ...ONE_OF_EACH, 'Soon.md': [27, ''] });
  await world.cycle();
  await world.cycle();
  await world.pass(2).restart().cycle();
  await change(world);
  expect((await world.cycle()).changes).toMatchObject([{ path }]);
});

test('a cycle after an edit of words reads that note alone, counts the use and keeps up with its severed links', async () => {
  const world = new World(ONE_OF_EACH);
  await world.cycle();
  await world.cycle();
  world.pass(2).edit('Source.md', (text) => `A new first line.\n${text}`);
  const read = vi.spyOn(world.restart().host.vault, 'read');
  await world.cycle();
  expect(new Set(read.mock.calls.flat().filter((name) => /\.md$/.test(name)))).toEqual(new Set(['Source.md']));
  const { use, cutSets } = world.engine.context.ledger.state.at('Source.md');
  expect([use.how, cutSets.current[0].cuts[0].at]).toEqual(['edit', 'A new first line.\nSee '.length]);
});

test.each([
  ['a new link to a fossil', 'Host.md', (text) => `${text}[[Fossil]]`, { path: 'Fossil.md', to: 0 }],
  ['an embed that is taken out', 'Host.md', (text) => text.replace('!', ''), { path: 'Shown.md', to: 2 }],
  ['a tag that a query picks', 'Asker.md', (text) => text.replace('#other', '#wanted'), { path: 'Tagged.md', to: 1 }],
  [
    'immunity that is taken away by a program',
    'Immune.md',
    (text) => text.replace('kept: yes', 'kept: no'),
    { path: 'Immune.md', to: 1 },
  ],
  ['use that makes a folder active', 'Lodge/Kept.md', (text) => `${text}More.`, { path: 'Lodge/Lodge.md', to: 1 }],
])('a cycle after an idle one notices %s', async (_what, name, change, expected) => {
  const rules = [{ match: 'kept:yes', decay_immune: true }];
  const config = { 'decay.config.json': JSON.stringify({ snapshots: 'journal', rules, ignored_properties: ['kept'] }) };
  const files = {
    ...ONE_OF_EACH,
    'Host.md': 'It shows ![[Shown]] here.\n',
    'Shown.md': [65, 'Shown.\n'],
    'Asker.md': '```dataview\nLIST FROM #other\n```\n',
    'Tagged.md': [65, 'It has #wanted.\n'],
    'Immune.md': [35, '---\nkept: yes\n---\nText.\n'],
    'Lodge/Kept.md': [65, '---\nkept: yes\n---\nKept.\n'],
    'Lodge/Lodge.md': [65, 'The folder note.\n'],
  };
  const world = new World(files, { config });
  await world.cycle();
  await world.cycle();
  world.edit(name, change);
  expect((await world.restart().cycle()).changes).toMatchObject([expected]);
});

test('a written report keeps counting days while nothing else changes', async () => {
  const config = { 'decay.config.json': '{ "snapshots": "journal", "purgatory_note": true }' };
  const world = new World({ 'Old.md': [66, 'Old.'] }, { config });
  for (let round = 0; round < 4; round++) await world.cycle();
  expect(world.text('PURGATORIO.md')).toMatch(/Within 30 days\n\n- \[Old/);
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
