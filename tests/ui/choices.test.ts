import fs from 'node:fs';
import { expect } from 'vitest';
import { app, browserTest as test } from '../support/browser';
import { exists, levelOf, originalOf, textOf, treeOf } from '../support/folders';
import { cycledVault } from '../support/plugin';

const PHONE = { context: { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true } };

test('the open note is fossilized at once with its unsaved typing, and Undo brings it back', async () => {
  const vault = cycledVault({ 'Plan.md': 'The plan.\n', 'Index.md': 'We follow [[Plan]] this year.\n' });
  const { page, command, button } = await app(vault);
  await page.evaluate(async () => {
    await window.obsidian.open('Plan.md');
    await window.obsidian.open('Plan.md', true);
  });
  await page.locator('.cm-content').last().focus();
  await page.keyboard.type('Finished. ');
  expect(textOf(vault, 'Plan.md')).toBe('The plan.\n');
  await Promise.all([command('fossilize-note'), command('fossilize-note')]);
  await page.getByText('Fossilized "Plan", and severed 1 link.').waitFor();
  expect([await page.locator('.cm-content').count(), await page.locator('.notice').count()]).toEqual([0, 1]);
  expect([levelOf(vault, 'Plan.md'), textOf(vault, 'Index.md')]).toEqual([3, 'We follow Plan this year.\n']);
  expect(textOf(vault, originalOf(vault, 'Plan.md'))).toBe('Finished. The plan.\n');

  await page.evaluate(() => window.obsidian.command('run-decay-cycle'));
  expect(levelOf(vault, 'Plan.md')).toBe(3);
  await button('Undo').click();
  await page.getByText('Undone').waitFor();
  expect(treeOf(vault)).toMatchObject({
    'Plan.md': 'Finished. The plan.\n',
    'Index.md': 'We follow [[Plan]] this year.\n',
  });
});

test('a folder is previewed first, and its held note goes only if it is ticked', async () => {
  const vault = cycledVault({
    'Job/A.md': 'First.\n',
    'Job/Deep/B.md': 'Second.\n',
    'Job/Chart.md': 'A chart.\n',
    'Job/Kept.md': '---\ndecay_immune: true\n---\nKept.\n',
    'Report.md': '![[Chart]]\n',
  });
  const before = treeOf(vault);
  const { page, button } = await app(vault);
  const levels = () => ['A', 'Deep/B', 'Chart', 'Kept'].map((name) => levelOf(vault, `Job/${name}.md`));
  const preview = async () => {
    await page.evaluate(
      async () => void (await window.obsidian.menuFor('Job')).find(({ icon }) => icon === 'archive').click(),
    );
    await button('Fossilize 2 notes').waitFor();
  };
  await preview();
  expect(await page.getByRole('list').textContent()).toMatch(
    /Held1ChartIt is embedded in Report\.md\..*Left alone1KeptIt has the property decay_immune\./,
  );
  expect(treeOf(vault)).toEqual(before);
  await button('Fossilize 2 notes').dblclick();
  await page.getByText('Fossilized 2 notes.').waitFor();
  expect(levels()).toEqual([3, 3, 0, 0]);
  expect(textOf(vault, originalOf(vault, 'Job/Deep/B.md'))).toBe('Second.\n');
  await button('Undo').click();
  await page.getByText('Undone').waitFor();
  expect(treeOf(vault)).toEqual(before);

  await preview();
  await page.getByLabel('Fossilize the held note too').check();
  await button('Fossilize 3 notes').click();
  await page.getByText('Fossilized 3 notes.').waitFor();
  expect(levels()).toEqual([3, 3, 3, 0]);
});

test('fossils are picked and deleted by keyboard, and Undo puts them back', async () => {
  const vault = cycledVault({ 'Junk.md': [95, 'Junk text.\n'], 'Other.md': [95, 'Other text.\n'] });
  const originals = ['Fossil.md', 'Junk.md'].map((path) => originalOf(vault, path));
  const before = treeOf(vault);
  const { page, command, button } = await app(vault);
  await command('open-fossils');
  for (const name of ['Fossil', 'Junk']) await page.getByLabel(`Select ${name}`).press('Space');
  const ask = async () => {
    await button('Delete selected').press('Enter');
    await page.locator('.atropos-dialog button:focus').waitFor();
  };
  await ask();
  expect(await page.getByRole('dialog').textContent()).toMatch(
    /Delete 2 fossils\?.*linked from Source.*Git's history keep/,
  );
  await page.keyboard.press('Enter');
  expect([await page.getByRole('dialog').count(), treeOf(vault)]).toEqual([0, before]);

  await ask();
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  await page.getByText('Deleted 2 fossils.').waitFor();
  expect(['Fossil.md', 'Junk.md', ...originals].filter((path) => exists(vault, path))).toEqual([]);
  expect([textOf(vault, '.trash/Fossil.md'), textOf(vault, '.trash/Junk.md')]).toEqual([
    'Fossil text.\n',
    'Junk text.\n',
  ]);
  await expect.poll(() => page.locator('.atropos-card .atropos-name').allTextContents()).toEqual(['Other']);

  await button('Undo').click();
  await page.getByText('Put back 2 fossils.').waitFor();
  expect(treeOf(vault)).toMatchObject(before);
  await expect.poll(() => page.locator('.atropos-card').count()).toBe(3);
});

test('a fossil whose stub was deleted is deleted by touch', async () => {
  const vault = cycledVault();
  const original = originalOf(vault, 'Fossil.md');
  fs.rmSync(`${vault}/Fossil.md`);
  const { page, command, button } = await app(vault, PHONE);
  await command('open-fossils');
  await page.locator('.atropos-card-tick').tap({ position: { x: 32, y: 4 } });
  await button('Delete selected').waitFor();
  await button('Delete Fossil').tap();
  await button('Delete').tap();
  await page.getByText('No fossils yet').waitFor();
  expect([exists(vault, original), textOf(vault, '.trash/Fossil.md')]).toEqual([false, 'Fossil text.\n']);
});
