// @vitest-environment happy-dom
import { expect, test, vi } from 'vitest';
import { buttonNamed, click, until } from '../stand-in/desktop';
import { atropos } from '../support/command';
import { DAY, exists, levelOf, makeVault, originalOf, put, scratch } from '../support/folders';
import { cycledVault, NOTES, plugin, treeOf } from '../support/plugin';

const wrap = (object, method, change) => {
  const call = object[method].bind(object);
  object[method] = (...args) => change(call, ...args);
};
const throughText = (call, file, buffer, options) =>
  call(file, new TextEncoder().encode(new TextDecoder().decode(buffer)).buffer, options);
const failed = () => [...document.querySelectorAll('.is-failed')].map(({ textContent }) => textContent);

const FAULTS = [
  [
    'Plain text',
    ({ vault }) => wrap(vault, 'process', (call, file, change) => call(file, (text) => change(text).trim())),
  ],
  ['byte-order mark', ({ vault }) => wrap(vault, 'modifyBinary', throughText)],
  ['UTF-16', ({ vault }) => wrap(vault, 'modifyBinary', throughText)],
  [
    'line ends',
    ({ vault }) =>
      wrap(vault.adapter, 'write', (call, path, text, options) => call(path, text.replaceAll('\r', ''), options)),
  ],
  [
    'appended',
    ({ vault: { adapter } }) =>
      wrap(adapter, 'append', (call, path, text) => (path.includes('_ledger') ? call : adapter.write)(path, text)),
  ],
  [
    '.atropos',
    ({ vault }) =>
      wrap(vault.adapter, 'list', (call, path) => (path.startsWith('.') ? { files: [], folders: [] } : call(path))),
  ],
  [
    'Links lead',
    ({ metadataCache }) =>
      wrap(metadataCache, 'getFirstLinkpathDest', (call, link, source) => call(link, source) ?? call('', source)),
  ],
];
const spoilFor = (name) => FAULTS.find(([fault]) => fault === name)[1];

test.each(FAULTS)(
  'in an app that fails at "%s", no note decays, and the report says so without naming one',
  async (name, spoil) => {
    const vault = cycledVault();
    put(vault, 'Due.md', 'Due.\n', Date.now() - 95 * DAY);
    const before = treeOf(vault);
    const obsidian = await plugin(vault);
    spoil(obsidian.app);
    await obsidian.command('run-decay-cycle');
    await until(() => buttonNamed('Copy report'));
    expect(failed().join()).toContain(name);
    const copy = vi.spyOn(navigator.clipboard, 'writeText').mockResolvedValue();
    await click('Copy report');
    expect(copy.mock.lastCall[0]).toMatch(/^Atropos .*, Obsidian 1\.14\.0, desktop\n[^]*Failed: /);
    expect(copy.mock.lastCall[0]).not.toMatch(/Old|Fossil|vault-/);
    await obsidian.command('run-decay-cycle');
    expect(obsidian.notices()).toEqual(
      Array(2).fill(expect.stringMatching(/^No note was changed.* failed the check "/)),
    );
    expect(document.querySelectorAll('.atropos-checks')).toHaveLength(1);
    expect(treeOf(vault)).toEqual(before);
  },
);

test.each(['Plain text', 'appended', '.atropos'])(
  'after a failure at "%s", Undo is refused with the cause',
  async (name) => {
    const vault = cycledVault();
    const before = treeOf(vault);
    const obsidian = await plugin(vault);
    spoilFor(name)(obsidian.app);
    await obsidian.command('undo-last-cycle');
    expect(obsidian.notices()).toEqual([expect.stringContaining(name)]);
    expect(document.body.textContent).toContain('Atropos writes no note');
    expect(treeOf(vault)).toEqual(before);
  },
);

test.each([
  ['byte-order mark', '\uFEFFMarked.\n'],
  ['UTF-16', Buffer.from('\uFEFFWide é.\n', 'utf16le')],
  ['line ends', 'Two\r\nlines.\r\n'],
])('after a failure at "%s", Undo brings back all notes but the one that it would harm', async (name, content) => {
  const vault = cycledVault({ 'Odd.md': [95, content] });
  const original = originalOf(vault, 'Odd.md');
  const obsidian = await plugin(vault);
  spoilFor(name)(obsidian.app);
  await obsidian.command('undo-last-cycle');
  expect(document.body.textContent).toContain('You can still restore notes');
  expect(['Fossil.md', 'Old.md', 'Odd.md'].map((note) => levelOf(vault, note))).toEqual([0, 0, 3]);
  expect(obsidian.notices().join()).toMatch(/Odd.*failed the check/);
  expect(treeOf(vault)[original]).toBe(Buffer.from(content).toString('latin1'));
});

test('an app that only fails to keep times is still written to, and the command says what failed', async () => {
  const vault = cycledVault();
  const obsidian = await plugin(vault);
  wrap(obsidian.app.vault.adapter, 'put', (call, path, bytes, flag) => call(path, bytes, flag));
  await obsidian.open('Old.md');
  await expect.poll(() => levelOf(vault, 'Old.md')).toBe(0);
  await obsidian.command('check-installation');
  expect(failed()).toEqual([expect.stringContaining('Modified times')]);
});

test('the check runs once on a device, and again after the app or the plugin is updated', async () => {
  const [vault, storage] = [cycledVault(), new Map()];
  const isChecked = async (options) => {
    const obsidian = await plugin(vault, { storage, ...options });
    const create = vi.spyOn(obsidian.app.vault, 'createBinary');
    await obsidian.command('undo-last-cycle');
    await obsidian.unload();
    return create.mock.calls.some(([path]) => path.includes('/_check/'));
  };
  const updates = [{}, {}, { version: '1.15.0' }, { version: '1.15.0', pluginVersion: '1.0.1' }];
  for (const [index, options] of updates.entries()) expect(await isChecked(options)).toBe(index !== 1);
  expect(exists(vault, '_fossilized/_check')).toBe(false);
});

test('doctor runs the same checks, and leaves no file', () => {
  const vault = makeVault(NOTES);
  const before = treeOf(vault, []);
  const outcomes = (env) =>
    atropos(vault, ['doctor', '--json'], { env }).json.checks.filter(({ outcome }) => outcome !== 'passed');
  expect([outcomes({}), outcomes({ PATH: scratch() })]).toMatchObject([[], [{ id: 'git', outcome: 'failed' }]]);
  expect([treeOf(vault, []), exists(vault, '_fossilized')]).toEqual([before, false]);
  expect(atropos(makeVault({ '.atropos': 'a file in its place' }), ['doctor'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Failed: The folder \.atropos can be used \([^/]*\)/),
  });
});
