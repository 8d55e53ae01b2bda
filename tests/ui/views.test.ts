import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect } from 'vitest';
import { app, blankPage, browserTest as test } from '../support/browser';
import { atropos, serve } from '../support/command';
import { JOURNAL_ONLY, levelOf, makeVault, put, textOf, treeOf } from '../support/folders';
import { cycledVault, NOTES, SETTINGS, STARTED } from '../support/plugin';

const PHONE = { context: { viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true } };

test('on a phone: first run, preview, spare, apply and undo', async () => {
  const vault = makeVault({ ...NOTES, 'Evergreen/Kept.md': [300, 'Kept.\n'] });
  const [before, untouched] = [treeOf(vault), treeOf(vault, [])];
  const { page, button, command } = await app(vault, PHONE);
  expect(await page.evaluate(() => [typeof process, typeof Buffer, typeof require])).toEqual([
    'undefined',
    'undefined',
    'undefined',
  ]);
  await page.getByLabel('Go on without Git').check();
  await page.getByText('In a year: 1 note in sight, 4 stubs').first().waitFor();
  expect(treeOf(vault, [])).toEqual(untouched);

  await button('Apply now').click();
  await button('Diff of Old').click();
  await page.locator('ins', { hasText: 'decay_level: 2' }).waitFor();
  await page.getByLabel('Spare Old').check();
  await button('Apply').click();
  await button('Undo').waitFor();
  expect(['Dry.md', 'Old.md', 'Fossil.md', 'Evergreen/Kept.md'].map((name) => levelOf(vault, name))).toEqual([
    1, 0, 3, 0,
  ]);
  expect(textOf(vault, 'Source.md')).toBe('See [[Old]] and then Fossil too.\n');

  await page.locator('.notice div').first().click();
  for (const view of ['open-graph', 'open-fossils', 'open-panel']) {
    await command(view);
    await page.locator('.workspace-leaf-content:not([hidden]) :is(canvas, .atropos-card, .atropos-plot)').waitFor();
    expect(
      await page.evaluate(() =>
        [...document.querySelectorAll('.atropos-view, .atropos-scroll')].some(
          (view) => view.scrollWidth > view.clientWidth,
        ),
      ),
    ).toBe(false);
  }
  await page.getByLabel('Undo the cycle').click();
  await page.getByText('Undone', { exact: true }).waitFor();
  expect(treeOf(vault)).toEqual(before);
});

test('starting the clock is the default, and leaves nothing due', async () => {
  const vault = makeVault(NOTES);
  const before = treeOf(vault);
  const { page, button } = await app(vault);
  await button('Start the clock today').waitFor();
  await page.keyboard.press('Enter');
  await page.getByText('The clock has started').waitFor();
  expect(treeOf(vault)).toEqual(before);
  expect(atropos(vault, ['plan', '--json']).json.changes).toEqual([]);
});

test('Purgatory sorts, filters, immunizes and follows the vault', async () => {
  const vault = cycledVault({ 'a/<img src=x>.md': [88, 'x'], 'a/Urgent.md': [86, 'y'], 'b/Café.md': [70, 'z'] });
  const { page, button, command } = await app(vault);
  const names = () => page.locator('.atropos-doomed .atropos-name').allTextContents();
  await page.getByLabel('Open Purgatory').dispatchEvent('click');
  await expect.poll(names).toEqual(['<img src=x>', 'Urgent', 'Café', 'Old']);
  expect(await page.getByRole('heading').allTextContents()).toEqual([
    'Fossilized within 7 days2',
    'Fossilized within 30 days2',
  ]);
  expect(await page.locator('img').count()).toBe(0);

  await page.getByLabel('Filter notes').fill('cafe');
  await expect.poll(names).toEqual(['Café']);
  await page.getByLabel('Filter notes').fill('');
  await button('Immunize Old').focus();
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await expect.poll(names).toEqual(['<img src=x>', 'Urgent', 'Old']);
  expect(textOf(vault, 'b/Café.md')).toBe('---\ndecay_immune: true\n---\nz');

  await page.locator('.notice').click();
  await page.getByLabel('Select <img').click();
  await page.getByLabel('Select Urgent').click({ modifiers: ['Shift'] });
  await button('Snooze').click();
  await button('90 days').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Snooze' }).click();
  await expect.poll(names).toEqual(['Old']);

  await page.locator('.notice').click();
  await button('Open Old').click();
  await page.getByText('Nothing is due soon').waitFor();
  expect(textOf(vault, 'Source.md')).toContain('[[Old]]');

  put(vault, 'decay.config.json', '{ oops');
  await page.evaluate(() => window.obsidian.app.vault.rescan());
  await command('open-purgatory');
  await page.getByRole('alert').getByText('decay.config.json cannot be read').waitFor();
});

test('a long list draws only the rows in sight, and reaches its end', async () => {
  const vault = makeVault({
    ...STARTED,
    ...Object.fromEntries(Array.from({ length: 400 }, (_, index) => [`N${index}.md`, [89 - index / 20, `${index}`]])),
  });
  const { page, button, command } = await app(vault);
  await command('open-purgatory');
  await button('Open N0').waitFor();
  expect(await page.locator('.atropos-doomed').count()).toBeLessThan(50);
  await page.locator('.atropos-list').evaluate((list) => list.scrollTo(0, 1e6));
  await button('Open N399').waitFor();
});

test('a fossil is previewed and restored with its links, from its card or its stub', async () => {
  const vault = cycledVault({ 'Other.md': [99, 'Other text.\n'] });
  const { page, button, command } = await app(vault);
  await command('open-fossils');
  await button('Preview Fossil').click();
  await page.getByRole('dialog').getByText('Fossil text.').waitFor();
  await button('Close').click();
  expect(levelOf(vault, 'Fossil.md')).toBe(3);
  await button('Restore Fossil').click();
  await button('Restore Fossil').waitFor({ state: 'detached' });
  expect([textOf(vault, 'Fossil.md'), textOf(vault, 'Source.md')]).toEqual([
    'Fossil text.\n',
    'See Old and then [[Fossil]] too.\n',
  ]);

  await page.evaluate(() => window.obsidian.open('Other.md').then(() => {}));
  await button('Restore').click();
  await expect.poll(() => textOf(vault, 'Other.md')).toBe('Other text.\n');
});

test('the graph filters, finds, opens a note on a click, and rests when it has settled', async () => {
  const vault = cycledVault();
  const { page, command } = await app(vault);
  await command('open-graph');
  const canvas = page.locator('canvas[aria-busy=false]');
  await canvas.waitFor();
  const framesAsked = await page.evaluate(async () => {
    const request = window.requestAnimationFrame;
    let asked = 0;
    window.requestAnimationFrame = (callback) => ++asked && request(callback);
    for (let frame = 0; frame < 10; frame++) await new Promise(request);
    return asked;
  });
  expect(framesAsked).toBe(0);

  await page.getByLabel('Day', { exact: true }).fill('90');
  await page.getByRole('button', { name: 'Fossilized 4' }).waitFor();
  await page.getByRole('button', { name: 'Today' }).click();
  await page.getByRole('button', { name: 'Fossilized 1' }).waitFor();
  await canvas.waitFor();

  await page.getByLabel('Find a note').fill('old');
  await page.getByText('Enter opens this one').waitFor();
  const legend = page.getByRole('button', { name: 'Disconnected' });
  await legend.click();
  await canvas.click();
  expect(levelOf(vault, 'Old.md')).toBe(2);
  await legend.click();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await canvas.hover();
  await page.getByText('Disconnected · 25 days left', { exact: true }).waitFor();
  await canvas.click();
  await expect.poll(() => textOf(vault, 'Old.md')).toBe('Old text.\n');
});

for (const version of ['1.11.4', '1.14.0']) {
  test(`settings in Obsidian ${version} explain, count, override and take effect`, async () => {
    const vault = cycledVault({ 'decay.config.json': '{ "snapshots": "journal" }', 'Meetings/A.md': [10, '#meeting'] });
    const { page, button, command } = await app(vault, { version });
    const stored = () => JSON.parse(textOf(vault, SETTINGS));
    await page.evaluate(() => window.obsidian.openSettings());
    await page.getByText('Overridden: decay.config.json sets this to "journal".').waitFor();

    await page.getByLabel('Flagged after').fill('70');
    await page.getByText('Enter 60 or less').waitFor();
    expect(stored()).toEqual({ started: true });
    await page.getByLabel('Flagged after').fill('5');
    await expect.poll(stored).toEqual({ started: true, phase1Days: 5 });

    await page.getByLabel('Selector').fill('tag meeting');
    await page.getByText('needs a term like').waitFor();
    await page.getByLabel('Selector').fill('tag:meeting');
    await page.getByText('Matches 1 note').waitFor();
    await button('Add').last().click();
    await page.locator('.atropos-rule').getByLabel('Disconnected').fill('8');
    await expect.poll(() => stored().rules).toEqual([{ match: 'tag:meeting', phase2_days: 8 }]);

    await page.evaluate(() => window.obsidian.closeSettings());
    await command('run-decay-cycle');
    await button('Apply').click();
    await button('Undo').waitFor();
    expect(levelOf(vault, 'Meetings/A.md')).toBe(2);

    await page.evaluate(() => window.obsidian.openSettings());
    await page.getByLabel('Add an immune folder').fill('meet');
    await page.locator('.suggestion-item').click();
    await expect.poll(() => stored().immuneFolders).toEqual(['Meetings']);

    await button('Bring everything back').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Bring everything back' }).click();
    await page.getByText('Done: 4 notes brought back').waitFor();
    expect(Object.values(treeOf(vault)).join()).not.toContain('decay_level');
  });
}

test("the overview lists the vault's health, and an export lands in the vault", async () => {
  const vault = cycledVault({ 'Typo.md': '[[Soruce]] and [[Sourcee]]' });
  const { page, button, command } = await app(vault);
  await command('open-panel');
  await page.locator('summary', { hasText: 'Broken links' }).click();
  await page.getByText('[[Sourcee]], perhaps Source.md').waitFor();
  await command('export');
  await page.getByLabel('Selector').fill('phase:fossilized');
  await page.getByText('1 note', { exact: true }).waitFor();
  await button('Export').click();
  const [, name] = /"(.*)"/.exec(await page.locator('.notice').textContent());
  expect(strFromU8(unzipSync(fs.readFileSync(`${vault}/${name}`))['Fossil.md'])).toBe('Fossil text.\n');
});

test('the first run notices an import, and proposes its date property', async () => {
  const vault = makeVault({
    ...JOURNAL_ONLY,
    ...Object.fromEntries([1, 2, 3, 4, 5].map((day) => [`${day}.md`, `---\nupdated: 2023-10-0${day}\n---\n`])),
  });
  const { page, button } = await app(vault);
  await page.getByText('5 notes share one file time').waitFor();
  await button('Apply now').click();
  await page.getByText('5 notes fossilized.').waitFor();
  expect(JSON.parse(textOf(vault, SETTINGS)).modifiedProperty).toBe('updated');
});

test('a long cycle shows its progress, and Cancel stops it', async () => {
  const vault = makeVault({
    ...STARTED,
    ...Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`${index}.md`, [35, `${index}`]])),
  });
  const before = treeOf(vault);
  const { page, button, command } = await app(vault);
  await command('preview-decay-cycle');
  await button('Apply').waitFor();
  // The disk holds back one note until the test lets it go.
  await page.evaluate(() => {
    const { vault: files } = window.obsidian.app;
    const read = files.readBinary.bind(files);
    const held = new Promise((release) => (window.release = release));
    files.readBinary = (file) => (file.path === '30.md' ? held : Promise.resolve()).then(() => read(file));
  });
  await button('Apply').click();
  await page.getByText(/^\d+ of 40 notes$/).waitFor();
  await button('Cancel').click();
  await page.evaluate(() => window.release());
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(treeOf(vault)).toEqual(before);
});

test('unloading leaves no timer, listener or element', async () => {
  const { page, command } = await app(cycledVault(), { isHeld: true });
  await page.evaluate(async () => {
    window.timers = new Set();
    for (const kind of ['Timeout', 'Interval']) {
      const [set, clear] = [window[`set${kind}`], window[`clear${kind}`]];
      window[`set${kind}`] = (callback, delay) => {
        const id = set(() => (kind === 'Interval' || window.timers.delete(id)) && callback(), delay);
        return window.timers.add(id) && id;
      };
      window[`clear${kind}`] = (id) => window.timers.delete(id) && clear(id);
    }
    window.leftovers = () => {
      const { vault, workspace, metadataCache, commands } = window.obsidian.app;
      return [
        window.timers.size,
        vault.listeners.size,
        workspace.listeners.size,
        metadataCache.listeners.size,
        commands.size,
        document.body.querySelectorAll('*').length,
      ];
    };
    window.before = window.leftovers();
    await window.obsidian.load(window.code);
    await window.obsidian.finishLayout();
    await window.obsidian.open('Old.md');
  });
  for (const id of ['open-purgatory', 'open-panel', 'open-graph', 'undo-last-cycle']) await command(id);
  await page.getByText('Undone:').waitFor();
  await command('preview-decay-cycle');
  await page.locator('.atropos-plan').waitFor();
  await page.evaluate(() => window.obsidian.unload());
  await expect.poll(() => page.evaluate(() => window.leftovers())).toEqual(await page.evaluate(() => window.before));
});

test('through serve: first run, apply, restore, and a click that leads to Obsidian', async () => {
  const vault = makeVault({ ...JOURNAL_ONLY, ...NOTES });
  const page = await blankPage();
  const button = (name) => page.getByRole('button', { name, exact: true });
  await page.goto((await serve(vault)).href);
  await button('Apply now').click();
  await button('Apply').click();
  await page.getByLabel('Undo the cycle').waitFor();
  expect(['Dry.md', 'Old.md', 'Fossil.md'].map((name) => levelOf(vault, name))).toEqual([1, 2, 3]);

  await page.locator('.notice').click({ position: { x: 5, y: 5 } });
  await page.getByRole('link', { name: 'Fossils' }).click();
  await button('Restore Fossil').click();
  await page.getByText('No fossils yet').waitFor();
  expect(textOf(vault, 'Fossil.md')).toBe('Fossil text.\n');

  await page.getByRole('link', { name: 'Purgatory' }).click();
  await page.evaluate(() => void (window.open = (uri) => (window.opened = uri)));
  await button('Open Old').click();
  await expect
    .poll(() => page.evaluate(() => window.opened))
    .toMatch(/^obsidian:\/\/open\?vault=vault-\w+&file=Old\.md$/);
  put(vault, 'Old.md', 'Edited elsewhere.');
  await page.getByText('Nothing is due soon').waitFor();
});

for (const version of ['1.12.0', '1.13.0'])
  test(`a stub's callout has its colour on Obsidian ${version}`, async () => {
    const { page } = await app(cycledVault(), { version });
    await page.evaluate(() => void (window.obsidian.app.workspace.mode = 'preview'));
    await page.evaluate(() => window.obsidian.open('Fossil.md').then(() => {}));
    expect(await page.locator('.callout-title').evaluate((title) => getComputedStyle(title).color)).toBe(
      'rgb(136, 135, 128)',
    );
  });

test("nothing that is dragged in the graph starts a phone's sidebar swipe", async () => {
  const { page, command } = await app(cycledVault(), PHONE);
  await command('open-graph');
  await page.locator('canvas').waitFor();
  const swipes = await page
    .locator('canvas, [type=range]')
    .evaluateAll((all) => all.map((one) => !one.closest('[data-ignore-swipe]')));
  expect(new Set(swipes)).toEqual(new Set([false]));
});

test('the overview says what holds notes, and brings back the fossils that would be kept', async () => {
  const vault = cycledVault({ 'Dune.md': [95, '#book\n'], 'Emma.md': [35, '#book\n'] });
  put(vault, 'Books.base', 'filters: file.hasTag("book")\n');
  const { page, button, command } = await app(vault);
  await command('open-panel');
  await page.locator('li', { hasText: /Books\.base\s*1 note/ }).waitFor();
  await button('Bring it back').click();
  await page.locator('li', { hasText: /Books\.base\s*2 notes/ }).waitFor();
  expect([textOf(vault, 'Dune.md'), levelOf(vault, 'Fossil.md')]).toEqual(['#book\n', 3]);
});

const FADING = {
  'Work/A.md': [75, '#idea one\n'],
  'Work/B.md': [76, 'two\n'],
  'Work/C.md': [95, '#idea three\n'],
  'Work/D.md': [96, '#idea four\n'],
};

test('each view leads to the others, and Fossils restores all that a selector picks', async () => {
  const vault = cycledVault(FADING);
  const { page, button, command } = await app(vault);
  await command('open-purgatory');
  await page.getByLabel('Filter notes').fill('tag:idea');
  await expect.poll(() => page.locator('.atropos-doomed .atropos-name').allTextContents()).toEqual(['A']);
  await page.getByLabel('Filter notes').fill('(tag:idea');
  await page.getByText('No note matches').waitFor();

  await button('Fossils').click();
  await page.getByLabel('Search fossils').fill('path:Work & tag:idea');
  await expect.poll(() => page.locator('.atropos-card').count()).toBe(2);
  await page.locator('.atropos-view-fossils').getByLabel('Select all').check();
  await button('Restore selected').click();
  await page.getByText('Brought back 2 notes').waitFor();
  expect(['Work/C.md', 'Work/D.md', 'Fossil.md'].map((name) => levelOf(vault, name))).toEqual([0, 0, 3]);
});

test('the focus stays in the list when an action takes its row away', async () => {
  const { page, button, command } = await app(cycledVault(FADING));
  await command('open-purgatory');
  await button('Immunize B').press('Enter');
  await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('Immunize A');
});

test('a large old vault: first run fits the window, and the plan is decided by folder and applied in part', async () => {
  const folder = (name, amount) =>
    Array.from({ length: amount }, (_, n) => [`${name}/${name} ${n}.md`, [200, `${name} text ${n}.\n`]]);
  const files = [...folder('Clips', 90), ...folder('Talks', 30), ...folder('Poems', 20), ...folder('Letters', 60)];
  const vault = makeVault({
    ...Object.fromEntries(files),
    'Home.md': 'See [[Clips 7]] here.\n',
    'decay.config.json': '{ "pace": 60 }',
  });
  const { page, button } = await app(vault);
  await page.getByText('In a year: 0 notes in sight, 201 stubs').first().waitFor();
  const dialog = page.getByRole('dialog');
  expect(await dialog.evaluate((shown) => shown.scrollHeight <= shown.clientHeight)).toBe(true);
  expect(await dialog.textContent()).not.toMatch(/journal|snapshot|cycle|ledger|drought/i);
  expect(/.{15}stub/.exec(await dialog.textContent())[0]).toBe('leaves a short stub');
  for (const word of ['disconnect', 'fossil'])
    expect(new RegExp(`${word}\\w*..`).exec(await dialog.textContent())[0]).toMatch(/ \($/);
  await page.getByText('Folders to keep for good').click();
  await page.getByLabel('Letters').check();
  await page.getByText('In a year: 60 notes in sight, 141 stubs').first().waitFor();
  await button('Apply now').click();

  await page.getByText('There can be no snapshot').waitFor();
  expect(await page.locator('.atropos-totals').textContent()).toBe('60 notes flagged.');
  await button('Go on without Git').click();
  await page.getByText('60 notes fossilized, 60 disconnected, 20 flagged').waitFor();
  await button('Clips').click();
  expect(await page.locator('.is-grouped .atropos-name').first().textContent()).toBe('Clips 7');
  await page.getByLabel('Filter the plan').fill('poems');
  await page.getByLabel('Decision for Poems').selectOption('keep');
  await page.getByLabel('Filter the plan').fill('talks');
  await page.getByLabel('Decision for Talks').selectOption('later');
  await page.getByText('30 notes put off. 20 notes kept for good.').waitFor();
  await button('Apply').click();
  await button('Undo').waitFor();

  const changed = files.map(([name]) => name).filter((name) => levelOf(vault, name) > 0);
  expect([changed.length, changed.every((name) => name.startsWith('Clips/'))]).toEqual([90, true]);
  expect(JSON.parse(textOf(vault, SETTINGS)).immuneFolders).toEqual(['Letters', 'Poems']);
  expect(JSON.parse(textOf(vault, '.obsidian/app.json')).userIgnoreFilters).toEqual(['_fossilized/']);
  expect(atropos(vault, ['why', 'Talks 1', '--json']).json.snoozedUntil).toMatch(/^20/);
});

test('Purgatory warns before links are cut, a peek is no use, and a waiting cycle shows until it is answered', async () => {
  const vault = cycledVault({ 'Soon.md': [55, 'Soon text.\n'] });
  put(
    vault,
    'decay.config.json',
    '{ "snapshots": "journal", "rules": [{ "match": "path:Dry.md", "skip_phases": [1] }] }',
  );
  const { page, button, command } = await app(vault);
  await command('open-purgatory');
  await page.getByText('Disconnected within 7 days').waitFor();
  await button('Peek at Soon').click();
  await page.getByText('Soon text.').waitFor();
  await button('Close').click();
  expect(atropos(vault, ['why', 'Soon', '--json']).json.lastUse.idleDays).toBe(55);

  await command('run-decay-cycle');
  await button('Apply').waitFor();
  await button('Cancel').click();
  await command('open-panel');
  await page.getByText('A cycle is waiting for you. This is the first cycle on this device.').waitFor();
  await page.getByText('A decay cycle is waiting for you').click();
  await button('Apply').click();
  await expect.poll(() => page.getByText('waiting for you').count()).toBe(0);
});
