// @vitest-environment happy-dom
import { expect, onTestFinished, test } from 'vitest';
import { click, until } from '../stand-in/desktop';
import { commitAll, git, makeVault, put, scratch } from '../support/folders';
import { plugin, textOf } from '../support/plugin';

test('the first run offers sync for a repository with a remote, and "Sync now" pulls and pushes', async () => {
  const [remote, other] = [scratch(), scratch()];
  const vault = commitAll(makeVault({ 'Note.md': 'Text.\n' }));
  git(remote, 'clone', '-q', '--bare', vault, '.');
  git(vault, 'remote', 'add', 'origin', remote);
  git(other, 'clone', '-q', remote, '.');
  put(other, 'Note.md', 'Changed elsewhere.\n');
  git(commitAll(other), 'push', '-q');

  const obsidian = await plugin(vault);
  const watcher = setInterval(() => obsidian.app.vault.rescan().catch(() => {}), 100);
  onTestFinished(() => clearInterval(watcher));
  (
    await until(() =>
      [...document.querySelectorAll('label')].find(({ textContent }) => textContent.startsWith('Sync with')),
    )
  )
    .querySelector('input')
    .click();
  await new Promise(setImmediate);
  await click('Start the clock today');
  await until(() => obsidian.notices().length > 0);
  await obsidian.command('sync-now');
  expect(obsidian.notices().at(-1)).toBe('Received 1 changed file, and pushed your changes.');
  expect([textOf(vault, 'Note.md'), git(remote, 'rev-parse', 'main')]).toEqual([
    'Changed elsewhere.\n',
    git(vault, 'rev-parse', 'HEAD'),
  ]);
});
