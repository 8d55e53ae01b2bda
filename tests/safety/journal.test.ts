import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exists, originalOf, treeOf } from '../support/folders';
import { crashBefore, justBefore } from '../support/moments';
import { IS_ON_APP, World } from '../support/world';

const JOURNAL = '.atropos/journal';
const ORIGINAL = '_fossilized/2026-01/A.fossil.md';
const TEXT = 'The text of the note.\n';

/** The journal and the original are written, and the note is not. */
async function crashedInCycle(files = {}) {
  const world = new World({ 'A.md': [95, TEXT], ...files });
  await crashBefore(world, 'replace', 'A.md', () => world.cycle());
  return world;
}

/** The note is restored, and its original is still in the archive. */
async function crashedInRevival(files = {}) {
  const world = new World({ 'A.md': [95, TEXT], ...files });
  await world.cycle();
  await crashBefore(world, 'remove', originalOf(world.root, 'A.md'), () => world.engine.revive(['A.md']));
  return world;
}

test.each([
  ['a look', (engine) => engine.look()],
  ['a write', (engine) => engine.snooze(['A.md'], 1)],
])('%s first makes a note whole that a crash cut short', async (_what, operation) => {
  const world = await crashedInCycle();
  fs.writeFileSync(world.file('A.md'), '---\n');
  await operation(world.engine);
  expect([world.text('A.md'), exists(world.root, JOURNAL)]).toEqual([TEXT, false]);
});

test('a write that fails half way is taken back by the same command', async () => {
  const world = new World({ 'A.md': [95, TEXT] });
  justBefore(world, 'replace', 'A.md', () => {
    fs.writeFileSync(world.file('A.md'), '---\n');
    throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC' });
  });
  await expect(world.cycle()).rejects.toMatchObject({ failure: 'failed' });
  expect(world.text('A.md')).toBe(TEXT);
});

test.each([
  ['is cut short', (bytes, body) => bytes.subarray(0, body + 5)],
  ['has zeros in place of the texts', (bytes, body) => bytes.fill(0, body)],
])('a journal that %s fails its checksum, and changes no note and no record', async (_how, damage) => {
  const world = new World({ 'A.md': [35, TEXT] });
  await crashBefore(world, 'replace', 'A.md', () => world.cycle());
  const bytes = fs.readFileSync(world.file(JOURNAL));
  fs.writeFileSync(world.file(JOURNAL), damage(bytes, bytes.indexOf('\n') + 1));
  const before = treeOf(world.root, ['.atropos']);
  await world.engine.settle();
  expect(treeOf(world.root, ['.atropos'])).toEqual(before);
  expect(exists(world.root, JOURNAL)).toBe(false);
});

describe.each([
  ['a cycle', crashedInCycle],
  ['a revival', crashedInRevival],
])('the journal of %s', (_what, crashed) => {
  test('removes the spare original on the machine that wrote it', async () => {
    const world = await crashed();
    await world.engine.settle();
    expect([world.text('A.md'), exists(world.root, ORIGINAL)]).toEqual([TEXT, false]);
  });

  test('removes no original on another machine, whose notes may be behind', async () => {
    const world = await crashed();
    world.host.machine.id = 'laptop';
    // The lock of the crashed process would hold off another machine for ten minutes.
    await world.pass(1).engine.settle();
    expect(exists(world.root, JOURNAL)).toBe(false);
    expect(world.tree()).toMatchObject({ 'A.md': TEXT, [ORIGINAL]: TEXT });
  });
});

test.each([
  ['note', crashedInCycle, 'A.md', ''],
  ['new original', crashedInCycle, ORIGINAL, TEXT],
  ['spare original', crashedInRevival, ORIGINAL, TEXT],
])('a journal that names another kind of file as its %s does not touch it', async (_role, crashed, path, content) => {
  const world = await crashed({ 'Other.txt': content });
  world.edit(JOURNAL, (text) => text.replace(`"path":"${path}"`, '"path":"Other.txt"'));
  expect(world.text(JOURNAL)).toContain('Other.txt');
  await world.engine.settle();
  expect(world.tree()['Other.txt']).toBe(content);
});

test('the journal of a note that a crash left torn under its passing name is kept until the note has its own', async () => {
  const world = new World({ 'A.md': [35, 'The whole text.\n'] });
  await crashBefore(world, 'replace', 'A.md', () => world.cycle());
  world.remove('A.md');
  world.write('A.~a', '---\nde');
  await world.engine.settle();
  // The plugin gives such a file its name back by itself. The command line waits for that.
  if (!IS_ON_APP) world.rename('A.~a', 'A.md');
  await world.engine.settle();
  expect(world.text('A.md')).toBe('The whole text.\n');
});
