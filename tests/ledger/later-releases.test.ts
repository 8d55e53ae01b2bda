import { expect, test } from 'vitest';
import { verify } from '../../src/engine/verify/verify';
import { formatAgain } from '../../src/ledger/records';
import { ledgerFiles } from '../support/folders';
import { World } from '../support/world';

async function withRecord(device, fields) {
  const world = new World({ 'A.md': [25, 'a'], 'B.md': [25, 'b'] });
  await world.cycle();
  const { ledger } = world.engine.context;
  const file = `_fossilized/_ledger/${device}-0001.jsonl`;
  const [before, previous] = device === 'desk' ? [world.text(file), ledger.ownFiles().at(-1).last.hash] : ['', ''];
  const record = { v: 2, device, clock: 99, at: world.now, ...fields(ledger.state.at('A.md').id, world.now) };
  world.write(file, before + formatAgain(record, previous).line);
  return world.restart();
}

test('records are written in format 2, at which the release before stops', async () => {
  const world = new World({ 'A.md': 'a' });
  await world.cycle();
  expect(world.text(ledgerFiles(world.root)[0])).toMatch(/^\{"v":2,/);
});

test('unknown events and fields are passed over, and a use of an unknown kind still counts', async () => {
  const world = await withRecord('phone', (id, when) => ({
    mood: 'calm',
    needs: ['use.when'],
    events: [
      { type: 'pin', id },
      { type: 'use', id, when, how: 'spoken', voice: 'low' },
    ],
  }));
  expect((await world.pass(10).cycle()).changes).toEqual([{ path: 'B.md', from: 0, to: 1 }]);
  expect(world.outcome.warnings).toEqual([]);
  expect((await verify(world.engine.context, await world.engine.look())).findings).toEqual([]);
});

test.each(['pin', 'use.voice'])('a record that needs %s stops this release', async (name) => {
  const world = await withRecord('phone', () => ({ needs: [name], events: [] }));
  await expect(world.pass(10).cycle()).rejects.toThrow(`needs "${name}", from a newer Atropos`);
  expect(world.level('B.md')).toBe(0);
});

test.each([
  ['event', (id) => ({ events: [{ type: 'pin', id, colour: 'mauve' }] })],
  ['field', (id, when) => ({ events: [{ type: 'use', id, when, how: 'open', colour: 'mauve' }] })],
])('compaction keeps an unknown %s', async (_what, fields) => {
  const world = await withRecord('desk', fields);
  await world.engine.remember(undefined, ({ notes, now }) =>
    Array.from({ length: 12_000 }, () => ({ type: 'use', id: notes.get('A.md').id, when: now, how: 'open' })),
  );
  await world.pass(40).cycle();
  const first = world.text('_fossilized/_ledger/desk-0001.jsonl');
  expect([first.length < 10_000, first.includes('"colour":"mauve"')]).toEqual([true, true]);
  expect((await verify(world.engine.context, await world.engine.look())).findings).toEqual([]);
});
