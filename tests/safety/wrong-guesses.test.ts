import { expect, test, vi } from 'vitest';
import { originalOf } from '../support/folders';
import { saying } from '../support/saying';
import { World } from '../support/world';

// The guess is given a fault: it never finds anything typed.
vi.mock('../../src/markdown/typed-in-stub', async (importOriginal) => ({
  ...(await importOriginal()),
  typedIn: () => '',
}));

const TYPED = '\nAsk the bank.\n';
const REFUSED = [{ path: 'Note.md', kind: 'obstacle', reason: saying('"Ask the bank"') }];

test('a fossil stays as it is if the words typed into its stub were overlooked, and others come back', async () => {
  const world = new World({ 'Note.md': [95, 'Ask the bank today.\n'], 'Other.md': [95, 'Other text.\n'] });
  await world.cycle();
  const original = originalOf(world.root, 'Note.md');
  world.edit('Note.md', (text) => text + TYPED);
  const stub = world.text('Note.md');
  const { skipped } = await world.engine.revive(['Note.md', 'Other.md']);
  expect(skipped).toEqual(REFUSED);
  expect([world.text('Note.md'), world.text(original)]).toEqual([stub, 'Ask the bank today.\n']);
  expect(world.text('Other.md')).toBe('Other text.\n');
});

test('overlooked words are kept also when their stub has been set aside in the ledger', async () => {
  const world = new World({ 'Note.md': [95, 'Some text.\n'] });
  await world.cycle();
  world.edit('Note.md', (text) => text + TYPED);
  world.write('decay.config.json', '{ "stubs": "linked", "snapshots": "journal" }');
  expect(await world.cycle()).toMatchObject({ stubsRemoved: 1 });
  expect((await world.engine.revive(['Note.md'])).skipped).toEqual(REFUSED);
});
