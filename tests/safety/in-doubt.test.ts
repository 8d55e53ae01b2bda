import { expect, test } from 'vitest';
import { exists } from '../support/folders';
import { justBefore } from '../support/moments';
import { World } from '../support/world';

test('a Base that cannot be read lets notes only be flagged', async () => {
  const world = new World({ 'Books.base': '#'.repeat(2 ** 20 + 1), 'Old.md': [95, 'Old.\n'] });
  expect(await world.cycle()).toMatchObject({
    changes: [{ path: 'Old.md', to: 1 }],
    skipped: [{ path: 'Books.base', kind: 'guard' }],
  });
});

test.each([
  ['a key twice', 'decay.config.json', '{ "snapshots": "journal", "folders": {}, "folders": {} }'],
  ['no object', '.obsidian/templates.json', '["Templates"]'],
  ['no list of bookmarks', '.obsidian/bookmarks.json', '{ "items": "Old.md" }'],
])('a file that protects notes stops the cycle if it has %s', async (_what, name, content) => {
  const world = new World({ [name]: content, 'Old.md': [95, 'Old.\n'] });
  await expect(world.cycle()).rejects.toMatchObject({ failure: 'usage', message: expect.stringContaining(name) });
  expect(world.text('Old.md')).toBe('Old.\n');
});

test.each([
  ['edited', ({ host, now }) => host.vault.replace('Z.md', Buffer.from('Old.\n'), Buffer.from('Rewritten.\n'), now)],
  ['opened', (world) => (world.host.vault.openPaths = () => new Set(['Z.md']))],
])(
  'a note that is %s after the plan is left, and so is a link to it from a note that decays before it',
  async (_how, touch) => {
    const world = new World({ 'A.md': [35, 'See [[Z]].\n'], 'Z.md': [65, 'Old.\n'] });
    // Each note is a batch of its own, so A is written before it is Z's turn.
    world.engine.host.vault.batchBytes = 1;
    justBefore(world, 'append', '_ledger', () => touch(world));
    expect((await world.cycle()).changes).toEqual([{ path: 'A.md', from: 0, to: 1 }]);
    expect(world.text('A.md')).toContain('See [[Z]].');
  },
);

test('the preview leaves out a note that is open', async () => {
  const world = new World({ 'A.md': [35, 'Text.\n'] });
  world.host.vault.openPaths = () => new Set(['A.md']);
  expect((await world.engine.preview()).plan).toMatchObject({ writes: [], skipped: [{ path: 'A.md', kind: 'open' }] });
});

test('a link stays cut if its words cannot be told from equal words nearby', async () => {
  const line = 'We talked about Old at length.\n';
  const world = new World({ 'Old.md': [65, 'Gone.\n'], 'Source.md': line.replace('Old', '[[Old]]') });
  await world.cycle();
  const rewritten = `First: ${line}Later: ${line}`;
  world.write('Source.md', rewritten);
  expect((await world.engine.reviveAll()).left).toMatchObject([{ path: 'Source.md', kind: 'link' }]);
  expect(world.text('Source.md')).toBe(rewritten);
});

test('the preview leaves out a note that cannot be read', async () => {
  const world = new World({ 'Bad.md': [95, '---\na: [\n---\nText.\n'] });
  expect((await world.engine.preview()).plan).toMatchObject({ writes: [], skipped: [{ path: 'Bad.md' }] });
});

test('no more links to a disconnected note are severed once it cannot be read', async () => {
  const world = new World({ 'Old.md': [65, 'Old.\n'], 'Source.md': 'See [[Old]].\n' });
  world.host.vault.openPaths = () => new Set(['Source.md']);
  await world.cycle();
  world.edit('Old.md', (text) => text.replace('---\n', '---\na: [\n'));
  await world.restart().cycle();
  expect(world.text('Source.md')).toBe('See [[Old]].\n');
});

test('a link is not severed where the app says that it leads to another note', async () => {
  const world = new World({ 'Old.md': [65, 'Old.\n'], 'Other.md': [65, 'Other.\n'], 'Source.md': 'See [[Old]].\n' });
  world.engine.host.vault.linkIndex = { resolve: () => 'Other.md' };
  expect((await world.cycle()).changes).toHaveLength(2);
  expect(world.text('Source.md')).toBe('See [[Old]].\n');
});

test.each(['create', 'store', 'append'])(
  '%s writes nothing under the name of a file that is only in iCloud',
  async (method) => {
    const world = new World({ '.A.md.icloud': '' });
    await expect(world.engine.host.vault[method]('A.md', Buffer.from('Text.\n'))).rejects.toThrow('iCloud');
    expect(exists(world.root, 'A.md')).toBe(false);
  },
);
