import { describe, expect, test } from 'vitest';
import { JOURNAL_ONLY, originalOf } from '../support/folders';
import { saying } from '../support/saying';
import { World } from '../support/world';

const HEAD = '---\ntitle: Real title # as printed\nstatus: draft\ntags:\n  - a\n---\n';
const BODY = "It wasn't the body of the note... really.\n";

async function withStub(text = HEAD + BODY, files = {}) {
  const world = new World({ 'dir/Note.md': [95, text], ...files });
  await world.cycle();
  world.original = originalOf(world.root, 'dir/Note.md');
  return world.pass(1);
}

describe('an original that is moved', () => {
  test.each(['_fossilized/Note.fossil.md', 'Recipes/Note.fossil.md'])(
    'to %s is followed, and an edit there is use',
    async (to) => {
      const world = await withStub(BODY);
      world.rename(world.original, to);
      expect((await world.pass(100).cycle()).changes).toEqual([]);
      world.edit(to, (text) => `${text}Add salt.\n`);
      await world.cycle();
      expect(world.tree()).toEqual({ ...JOURNAL_ONLY, 'dir/Note.md': `${BODY}Add salt.\n` });
    },
  );

  test("is not taken for a new note with its template's text", async () => {
    const world = await withStub(BODY, { 'Template.md': BODY });
    world.remove(world.original);
    world.write('Today.md', BODY);
    await world.engine.reviveAll();
    expect([world.text('Today.md'), world.level('dir/Note.md')]).toEqual([BODY, 3]);
  });
});

describe('a stub that is overwritten', () => {
  test('is reported once, and the earlier text stays a fossil', async () => {
    const world = await withStub();
    world.write('dir/Note.md', 'Imported again.\n');
    await world.engine.recordUse('dir/Note.md', 'open');
    await world.cycle();
    expect(world.outcome.warnings).toEqual([saying(world.original)]);
    await world.cycle();
    expect(world.outcome.warnings).toEqual([]);
    await world.engine.reviveAll();
    expect(world.text('dir/Note (restored).md')).toBe(HEAD + BODY);
  });

  test.each([
    ['a copy of its text', (world) => world.write('dir/Note.md', HEAD + BODY)],
    ['its original', (world) => world.rename(world.original, 'dir/Note.md')],
  ])('by %s leaves no twin', async (_what, overwrite) => {
    const world = await withStub();
    overwrite(world);
    await world.cycle();
    expect(world.tree()).toEqual({ ...JOURNAL_ONLY, 'dir/Note.md': HEAD + BODY });
    expect(world.engine.context.ledger.state.fossils.all().size).toBe(0);
  });
});
