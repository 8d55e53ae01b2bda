// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest';
import { click, until } from '../stand-in/desktop';
import { diskAt } from '../stand-in/disk';
import { atropos } from '../support/command';
import { exists, levelOf, originalOf, put } from '../support/folders';
import { cycledVault, plugin, textOf, withoutStamps } from '../support/plugin';

describe.each(['whole', 'part', 'first'])('with an editor that filters transactions (%s)', (filter) => {
  async function opened(name, files) {
    const vault = cycledVault(files);
    const obsidian = await plugin(vault);
    obsidian.app.workspace.editorFilter = filter;
    return { vault, obsidian, view: await obsidian.open(name) };
  }

  test('Restore replaces the stub, once', async () => {
    const { vault, obsidian, view } = await opened('Fossil.md');
    await click('Restore');
    await until(() => obsidian.notices().some((notice) => notice.startsWith('Brought back')));
    await expect
      .poll(() => [textOf(vault, 'Fossil.md'), withoutStamps(view.editor.text)])
      .toEqual(['Fossil text.\n', 'Fossil text.\n']);
  });

  test('typing in a stub restores it, once', async () => {
    const { vault, view } = await opened('Fossil.md');
    view.editor.cursor = view.editor.text.length;
    view.type('\nA thought.\n');
    await view.save();
    await expect
      .poll(() => [textOf(vault, 'Fossil.md'), withoutStamps(view.editor.text)])
      .toEqual(Array(2).fill('Fossil text.\n\nA thought.\n'));
  });

  test('every link returns to an open note', async () => {
    const text = 'One [[Old]] here.\nTwo [[Old]] there.\n';
    const { vault, obsidian, view } = await opened('Source.md', { 'Source.md': text });
    await obsidian.open('Old.md', true);
    await expect
      .poll(() => [textOf(vault, 'Source.md'), withoutStamps(view.editor.text), levelOf(vault, 'Old.md')])
      .toEqual([text, text, 0]);
  });
});

test('a write that does not reach the disk is not called done, and the original stays', async () => {
  const vault = cycledVault();
  const original = originalOf(vault, 'Fossil.md');
  const disk = diskAt(vault);
  const write = (name, ...rest) => (name === 'Fossil.md' ? disk.stat(name) : disk.write(name, ...rest));
  // A plugin that stamps each change would answer its own lost writes without end.
  const obsidian = await plugin(vault, { disk: { ...disk, write }, neighbours: [] });
  await obsidian.open('Fossil.md');
  await click('Restore');
  expect(await until(() => obsidian.notices()[0])).toMatch(/^In "Fossil": it could not be written/);
  expect([levelOf(vault, 'Fossil.md'), exists(vault, original)]).toEqual([3, true]);
});

test("a stub that a half-applied restore left with its original's text does not get that twice", () => {
  const vault = cycledVault();
  put(
    vault,
    'Fossil.md',
    textOf(vault, 'Fossil.md').replace(/> \[!fossil[^]*/, 'Fossil text.\n\n'.repeat(3) + 'Typed.\n'),
  );
  atropos(vault, ['run']);
  expect(textOf(vault, 'Fossil.md')).toBe('Fossil text.\n\nTyped.\n');
});
