// @vitest-environment happy-dom
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { buttonNamed, click, until } from '../stand-in/desktop';
import { levelOf, makeVault, put } from '../support/folders';
import { cycledVault, plugin, STARTED, textOf, treeOf } from '../support/plugin';

/** What Obsidian Sync brings with its default settings. */
const notesOf = (vault) => Object.fromEntries(Object.entries(treeOf(vault)).filter(([name]) => name.endsWith('.md')));

test.each([
  ['without', {}],
  ['with', STARTED],
])(
  "a device %s the settings and with no ledger names Obsidian Sync's switch, and still revives",
  async (_how, settings) => {
    const vault = makeVault({ ...notesOf(cycledVault()), ...settings });
    const obsidian = await plugin(vault, { isPhone: true });
    await until(() => buttonNamed('Wait for it'));
    expect([document.body.textContent.includes('Sync all other types'), buttonNamed('Start the clock today')]).toEqual([
      true,
      undefined,
    ]);
    await click('Wait for it');
    await obsidian.open('Dry.md');
    await expect.poll(() => textOf(vault, 'Dry.md')).toBe('Dry text.\n');
    await obsidian.command('run-decay-cycle');
    await click('Go on without it');
    await until(() => buttonNamed('Start the clock today'));
  },
);

test('a flagged note that arrives after the start is revived too, and the ledger ends the notice', async () => {
  const [desk, vault] = [cycledVault(), makeVault({ 'Mine.md': 'x' })];
  const obsidian = await plugin(vault, { isPhone: true });
  await click('Not now');
  makeVault(notesOf(desk), vault);
  await obsidian.app.vault.rescan();
  await obsidian.open('Dry.md');
  await expect.poll(() => levelOf(vault, 'Dry.md')).toBe(0);
  for (const name of fs.readdirSync(`${desk}/_fossilized/_ledger`))
    put(vault, `_fossilized/_ledger/${name}`, textOf(desk, `_fossilized/_ledger/${name}`));
  await obsidian.app.vault.rescan();
  await obsidian.command('preview-decay-cycle');
  expect(buttonNamed('Wait for it')).toBeUndefined();
});

test('a vault from Atropos 1.x gets its first run', async () => {
  await plugin(makeVault({ 'A.md': '---\ndecay_level: 0\n---\n', 'B.md': '---\ndecay_level: 1\n---\n' }));
  await until(() => buttonNamed('Start the clock today'));
  expect(buttonNamed('Wait for it')).toBeUndefined();
});

test('a config that cannot be read is named in the preview, also before there is a ledger', async () => {
  const obsidian = await plugin(makeVault({ ...STARTED, 'decay.config.json': '{ "folders": ', 'A.md': 'a' }));
  await obsidian.command('preview-decay-cycle');
  expect((await until(() => document.querySelector('[role=alert]'))).textContent).toContain('decay.config.json');
});
