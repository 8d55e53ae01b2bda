import { expect, test } from 'vitest';
import { World } from '../support/world';

const notes = (prefix, amount, idleDays) =>
  Object.fromEntries(Array.from({ length: amount }, (_, n) => [`${prefix} ${n}.md`, [idleDays, `${prefix} ${n}.\n`]]));

/** Runs a cycle that nobody has agreed to. It must either ask and change nothing, or do its work. */
async function asks(world) {
  const before = world.tree();
  const { unconfirmed } = await world.engine.run();
  if (unconfirmed) expect(world.tree()).toEqual(before);
  else expect(world.tree()).not.toEqual(before);
  return Boolean(unconfirmed);
}

const phoneOf = (world) => new World({}, { root: world.root, device: 'phone', now: world.now + 1000, config: {} });

test.each([
  [26, 259, true],
  [26, 260, false],
  [25, 50, false],
  [5, 9, true],
  [5, 10, false],
  [4, 4, false],
])('disconnecting %i of %i notes needs confirmation: %s', async (due, total, isAsked) => {
  const world = new World({ ...notes('Due', due, 55), ...notes('Fresh', total - due, 1) });
  await world.cycle();
  expect(await asks(world.pass(6))).toBe(isAsked);
});

test('fossilizing counts as disconnecting does, and flagging does not', async () => {
  const [fossils, flags] = [85, 25].map((idleDays) => new World(notes('Due', 26, idleDays)));
  for (const world of [fossils, flags]) await world.cycle();
  expect([await asks(fossils.pass(6)), await asks(flags.pass(6))]).toEqual([true, false]);
});

test('the first cycle on a device asks, although another device has run one', async () => {
  const world = new World(notes('Due', 1, 55));
  await world.cycle();
  expect(await asks(phoneOf(world.pass(6)))).toBe(true);
});

test('a first cycle with nothing to write does not ask', async () => {
  expect((await new World(notes('Fresh', 1, 1)).engine.run()).unconfirmed).toBeUndefined();
});

test('after an undo a device asks again, although another has run a cycle since', async () => {
  const world = new World(notes('Due', 1, 55));
  await world.cycle();
  await world.engine.undo();
  await phoneOf(world).cycle();
  expect(await asks(world.pass(6))).toBe(true);
});

test('after an undo even a cycle within the agreed pace asks', async () => {
  const world = new World(notes('Due', 1, 1), {
    config: { 'decay.config.json': '{ "snapshots": "journal", "pace": 2 }' },
  });
  await world.engine.startClock();
  expect(await asks(world.pass(31))).toBe(false);
  await world.engine.undo();
  expect(await asks(world)).toBe(true);
});
