// @vitest-environment happy-dom
import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { encode } from '../../src/markdown/encoding';
import { AppVault } from '../../src/obsidian/host/app-vault';
import { click, until } from '../stand-in/desktop';
import { diskAt } from '../stand-in/disk';
import { NEIGHBOURS } from '../stand-in/neighbours';
import { atropos } from '../support/command';
import { exists, JOURNAL_ONLY, ledgerFiles, levelOf, makeVault, put, textOf, treeOf } from '../support/folders';
import { cycledVault, NOTES, plugin, SETTINGS, STARTED, withoutStamps } from '../support/plugin';

const [TEMPLATER, STAMPER] = NEIGHBOURS;
const QUOTE = 'Write `<% tp.date.now() %>` for the date.\n';
const WIDE = Buffer.from('\uFEFFWide é 字.\n', 'utf16le');
const DELICATE = {
  'Quote.md': [95, QUOTE],
  'Wide.md': [95, WIDE],
  'Wide and dry.md': [35, WIDE],
  'Western.md': [95, Buffer.from('Café.\n', 'latin1')],
};
const LINKED = { 'decay.config.json': '{ "snapshots": "journal", "stubs": "linked" }' };
const newVault = (files) => makeVault({ ...JOURNAL_ONLY, ...STARTED, ...NOTES, ...files });
const ledgerOf = (vault) =>
  ledgerFiles(vault)
    .map((file) => textOf(vault, file))
    .join('');
const vaultOf = ({ app }) => new AppVault(app, SETTINGS, () => undefined);

async function applyCycle(obsidian) {
  await obsidian.command('preview-decay-cycle');
  await click('Apply');
  await until(() => obsidian.notices()[0]);
  await obsidian.neighboursAreDone();
}

test('the models rewrite a note that is made or changed in the ordinary way', async () => {
  const vault = makeVault({});
  const obsidian = await plugin(vault, { neighbours: NEIGHBOURS });
  await obsidian.app.vault.create('New.md', QUOTE);
  await obsidian.neighboursAreDone();
  expect(textOf(vault, 'New.md')).toMatch(/^---\ncreated: .*\nupdated: .*\n---\nWrite `EVALUATED` for/);
});

describe.each([
  ['every stub', {}],
  ['linked stubs', LINKED],
])('with %s', (_stubs, config) => {
  test.each([[[TEMPLATER]], [NEIGHBOURS]])(
    'notes go to the archive and back unharmed beside %j',
    async (neighbours) => {
      const vault = newVault({ ...DELICATE, ...config });
      const before = treeOf(vault);
      const obsidian = await plugin(vault, { neighbours });
      await applyCycle(obsidian);
      expect(obsidian.notices().join()).toContain('4 notes fossilized');
      const originals = Object.entries(treeOf(vault)).filter(([path]) => path.startsWith('_fossilized/'));
      expect(originals.map(([, bytes]) => bytes).sort()).toEqual(
        ['Fossil.md', 'Quote.md', 'Wide.md', 'Western.md'].map((name) => before[name]).sort(),
      );
      await obsidian.command('undo-last-cycle');
      await obsidian.neighboursAreDone();
      expect(obsidian.notices().join()).not.toMatch(/could not/);
      const after = treeOf(vault);
      if (neighbours.includes(STAMPER)) {
        // The stamps that its stub got come back with a note, in the note's own encoding.
        const wide = Buffer.from(after['Wide.md'], 'latin1').toString('utf16le');
        after['Wide.md'] = Buffer.from(`\uFEFF${withoutStamps(wide.slice(1))}`, 'utf16le').toString('latin1');
      }
      expect(neighbours.includes(STAMPER) ? withoutStamps(after) : after).toEqual(before);
      expect(ledgerOf(vault)).not.toMatch(/atropos-draft|\.~a|"move"/);
    },
  );
});

test('a stamp after a write of Atropos is not use, and Restore works', async () => {
  const vault = newVault();
  const obsidian = await plugin(vault, { neighbours: NEIGHBOURS });
  await applyCycle(obsidian);
  expect(textOf(vault, 'Old.md')).toContain('updated:');
  await obsidian.command('run-decay-cycle');
  expect(['Dry.md', 'Old.md', 'Fossil.md'].map((note) => levelOf(vault, note))).toEqual([1, 2, 3]);
  await obsidian.open('Fossil.md');
  await click('Restore');
  await until(() => obsidian.notices().some((notice) => notice.startsWith('Brought back')));
  expect(withoutStamps(treeOf(vault))).toMatchObject({
    'Fossil.md': 'Fossil text.\n',
    'Source.md': 'See Old and then [[Fossil]] too.\n',
  });
  expect(atropos(vault, ['verify']).status).toBe(0);
});

test.each([
  ['the body', (text) => `${text}More.\n`],
  ['a property', (text) => text.replace('kept', '2020-01-02')],
  ['nothing but the old date', (text) => text.replace('2021', '2020')],
])('an answer that changes %s is no stamp', async (_what, change) => {
  const note = (year) => `---\nkey: kept\nday: ${year}-01-02\n---\nText.\n`;
  const obsidian = await plugin(makeVault({ 'A.md': note(2020) }), { neighbours: [] });
  const { vault } = obsidian.app;
  const listener = vault.on('modify', (file) => listener.off() && vault.process(file, change));
  await expect(vaultOf(obsidian).replace('A.md', encode(note(2020)), encode(note(2021)), 1)).rejects.toThrow(
    'did not hold',
  );
});

test('the check passes beside both plugins, and names the one that stamps', async () => {
  await (await plugin(cycledVault(), { neighbours: NEIGHBOURS })).command('check-installation');
  expect(document.querySelector('.is-failed')).toBeNull();
  expect(document.body.textContent).toContain('probably Update time on edit, adds a timestamp');
});

test('if the app announced a renamed file as new, the check names Templater, and no note is made', async () => {
  const vault = cycledVault({ ...LINKED, 'Quote.md': [95, QUOTE] });
  const obsidian = await plugin(vault, { neighbours: [TEMPLATER] });
  obsidian.app.vault.on('rename', (file) => obsidian.app.vault.trigger('create', file));
  await obsidian.command('undo-last-cycle');
  await obsidian.neighboursAreDone();
  await click('Details');
  expect([...document.querySelectorAll('.atropos-dialog')].at(-1).textContent).toMatch(
    /Quote.*probably Templater, rewrote/,
  );

  expect([textOf(vault, 'Old.md'), exists(vault, 'Quote.md')]).toEqual(['Old text.\n', false]);
  expect(Object.values(treeOf(vault))).toContain(QUOTE);
});

test('a plugin that rewrites the text of changed notes fails only that check', async () => {
  const obsidian = await plugin(cycledVault(), { neighbours: [] });
  const { vault } = obsidian.app;
  vault.on('modify', (file) => file.path.endsWith('.md') && vault.process(file, (text) => text.replace('é', 'e')));
  await obsidian.command('check-installation');
  expect([...document.querySelectorAll('.is-failed')].map(({ textContent }) => textContent)).toEqual([
    expect.stringContaining('Another plugin rewrote'),
  ]);
});

test('reading an original runs no dynamic command', async () => {
  const commands = ['<%+ 1 %>', '`<%+ 2 %>`', '&lt;%+ 3 %>', '<\\%+ 4 %>', '<&#37;*+ 5 %>'];
  const obsidian = await plugin(cycledVault({ 'Fossil.md': [95, commands.join('\n\n')] }), { neighbours: [TEMPLATER] });
  await obsidian.open('Fossil.md');
  const shown = await until(() => document.querySelector('.atropos-original')?.textContent);
  expect(shown.match(/%>/g)).toHaveLength(commands.length);
});

describe('a new note', () => {
  test('may have the longest name, and reaches the cache of the app', async () => {
    const [root, name] = [makeVault({}), `${'n'.repeat(252)}.md`];
    const obsidian = await plugin(root, { neighbours: [] });
    const changed = vi.fn();
    obsidian.app.metadataCache.on('changed', changed);
    await vaultOf(obsidian).create(name, encode('Text.\n'));
    await until(() => changed.mock.calls.length > 0);
    await vaultOf(obsidian).replace(name, encode('Text.\n'), WIDE, 1000);
    expect(treeOf(root)).toEqual({ [name]: WIDE.toString('latin1') });
  });

  test('does not take a name that was taken meanwhile, and leaves no draft', async () => {
    const root = makeVault({});
    const obsidian = await plugin(root);
    obsidian.app.vault.on('create', () => put(root, 'A.md', 'Theirs.\n'));
    expect(await vaultOf(obsidian).create('A.md', encode('Ours.\n'))).toBe(false);
    expect(treeOf(root)).toEqual({ 'A.md': 'Theirs.\n' });
  });
});

test('a note in UTF-16 whose name the app would not give back is left as it is', async () => {
  const root = makeVault({ 'What?.md': 'Text.\n' });
  const replaced = vaultOf(await plugin(root)).replace('What?.md', encode('Text.\n'), WIDE, 1000);
  await expect(replaced).rejects.toThrow('rename it or save it as UTF-8');
  expect(treeOf(root)).toEqual({ 'What?.md': 'Text.\n' });
});

test.each([
  ['an original', /\.fossil\.md$/, /\.atropos-draft$/],
  ['a note in UTF-16', /^Wide and dry\.md$/, /\.~a$/],
])('the app dies before %s has its name, and the next start clears up', async (_what, target, leftover) => {
  const vault = newVault(DELICATE);
  const before = treeOf(vault);
  let isDead = false;
  const dying = Object.entries(diskAt(vault)).map(([name, call]) => [
    name,
    (...values) => {
      if ((isDead ||= name === 'rename' && target.test(values[1]))) throw new Error('The app was closed');
      return call(...values);
    },
  ]);
  const options = { storage: new Map(), isPhone: true, neighbours: [] };
  const first = await plugin(vault, { ...options, disk: Object.fromEntries(dying) });
  await applyCycle(first);
  await first.unload();
  expect(Object.keys(treeOf(vault))).toContainEqual(expect.stringMatching(leftover));

  const second = await plugin(vault, options);
  await until(() => !exists(vault, '.atropos/journal'));
  await second.command('undo-last-cycle');
  expect(treeOf(vault)).toEqual(before);
});

test('a file from outside the vault is no note', async () => {
  const vault = cycledVault();
  const stub = textOf(vault, 'Fossil.md');
  const outside = makeVault({ 'Elsewhere.md': stub });
  const obsidian = await plugin(vault, { neighbours: [] });
  for (const mode of ['preview', 'live']) {
    obsidian.app.workspace.mode = mode;
    const view = await obsidian.openOutside(`${outside}/Elsewhere.md`);
    expect(await obsidian.menuFor(view.file.path)).toEqual([]);
    for (const id of ['immunize-note', 'revive-note', 'snooze-note', 'explain-note', 'fossilize-note', 'delete-fossil'])
      expect(() => obsidian.command(id)).toThrow('not available');
    obsidian.app.vault.trigger('rename', view.file, 'Dry.md');
    obsidian.app.metadataCache.trigger('changed', view.file);
    // The check waits its turn behind whatever the engine was asked before.
    await obsidian.command('check-installation');
    expect(document.querySelector('.atropos-note-bar, .atropos-original, .atropos-restore')).toBeNull();
    expect(document.querySelector('.atropos-status').textContent).toBe('');
  }
  await obsidian.command('run-decay-cycle');
  expect(obsidian.notices().join()).not.toContain('outside');
  expect(ledgerOf(vault)).not.toContain('Elsewhere');
  expect(treeOf(outside)).toEqual({ 'Elsewhere.md': Buffer.from(stub).toString('latin1') });
});

test.each([
  ['other notes', { 'Trips/Fresh.md': 'Fresh.\n' }],
  ['nothing else', {}],
])('a fossil without a stub follows its renamed folder, which holds %s', async (_what, files) => {
  const vault = cycledVault({ ...LINKED, ...files, 'Trips/Rome.md': [95, 'Rome.\n'] });
  expect(fs.readdirSync(`${vault}/Trips`)).not.toContain('Rome.md');
  const obsidian = await plugin(vault, { neighbours: [] });
  await obsidian.app.vault.rename(obsidian.app.vault.getFolderByPath('Trips'), 'Travel');
  await expect.poll(() => ledgerOf(vault)).toContain('Travel/Rome.md');
  await obsidian.command('undo-last-cycle');
  expect([textOf(vault, 'Travel/Rome.md'), exists(vault, 'Trips')]).toEqual(['Rome.\n', false]);
});
