import fs from 'node:fs';
import os from 'node:os';
import { expect, test } from 'vitest';
import { exists, put } from '../support/folders';
import { crashBefore } from '../support/moments';
import { World } from '../support/world';

const MINUTE = 60_000;
/** Higher than any system gives to a process. */
const DEAD_PID = 2 ** 30;

/** A vault with one note that is due, whose engine does not really sleep while it waits for a lock. */
function impatient(options) {
  const world = new World({ 'A.md': [35, 'Text.\n'] }, { now: Date.now(), ...options });
  world.engine.host.sleep = async () => {};
  return world;
}

function leaveLock(world, { machine = world.host.machine.id, pid = DEAD_PID, minutesAgo = 0 }) {
  put(world.root, `.atropos/locks/${machine}_${pid}_${world.now - minutesAgo * MINUTE}_abcdef`, '');
}

async function expectToWait(world) {
  await expect(world.cycle()).rejects.toMatchObject({ failure: 'waiting' });
  expect(world.level('A.md')).toBe(0);
}

async function expectToRun(world) {
  await world.cycle();
  expect([world.level('A.md'), fs.readdirSync(world.file('.atropos/locks'))]).toEqual([1, []]);
}

test.each([
  ['holds for ten minutes', 9, expectToWait],
  ['is dead after that', 11, expectToRun],
  ['is dead if it is dated far ahead', -11, expectToRun],
])("another machine's lock %s", async (_what, minutesAgo, check) => {
  const world = impatient();
  leaveLock(world, { machine: 'laptop', minutesAgo });
  await check(world);
});

test.each([
  ['holds while its process runs', process.ppid, expectToWait],
  ['is ignored once its process is dead', DEAD_PID, expectToRun],
  ['is ignored if this process only has the number of its owner', process.pid, expectToRun],
])("this machine's lock %s", async (_what, pid, check) => {
  const world = impatient();
  leaveLock(world, { pid });
  await check(world);
});

test('a lock from before the machine started is dead, whichever process has its number now', async () => {
  const world = impatient({ now: Math.round(Date.now() - os.uptime() * 1000 - 5 * MINUTE) });
  leaveLock(world, { pid: process.ppid });
  await expectToRun(world);
});

test.each([
  [5, expectToWait],
  [7, expectToRun],
])("a running process's lock holds for six hours, and is judged after %i", async (hours, check) => {
  const world = impatient();
  world.host.machine.isRunning = () => true;
  leaveLock(world, { minutesAgo: hours * 60 });
  await check(world);
});

test('two engines in one process take turns', async () => {
  const world = impatient();
  await new World({}, { root: world.root, config: {} }).engine.writing(() => expectToWait(world));
});

test('a look leaves the journal of a cycle that still holds the lock', async () => {
  const world = impatient();
  await crashBefore(world, 'replace', 'A.md', () => world.cycle());
  leaveLock(world, { pid: process.ppid });
  await world.engine.look();
  expect(exists(world.root, '.atropos/journal')).toBe(true);
});
