import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { atropos } from '../support/command';
import { exists, JOURNAL_ONLY, levelOf, makeVault, scratch, textOf, treeOf } from '../support/folders';

// The command reads the real clock and counts calendar days. It runs in a zone where it is now about noon and the
// clocks never change, so neither midnight nor summer time can move a count. The sign of an `Etc` zone is reversed.
const hoursPastNoon = new Date().getUTCHours() - 12;
process.env.TZ = `Etc/GMT${hoursPastNoon < 0 ? '' : '+'}${hoursPastNoon}`;

const FILES = {
  ...JOURNAL_ONLY,
  'Fresh.md': 'See [[Old idea]].\n',
  'Dry.md': [35, 'Dry.\n'],
  'a (b)/Old idea.md': [85, 'Old.\n'],
  'Fossil.md': [95, 'This is the first real sentence. A second.\n'],
  'Kept.md': [400, '---\ndecay_immune: true\n---\n'],
};
const cycled = () => {
  const vault = makeVault(FILES);
  atropos(vault, ['run', '--yes']);
  return vault;
};

test('without a terminal, the first cycle exits 3 and changes nothing', () => {
  const vault = makeVault(FILES);
  const before = treeOf(vault);
  expect(atropos(vault, ['run'])).toMatchObject({ status: 3, stderr: expect.stringContaining('--yes') });
  expect(treeOf(vault)).toEqual(before);
});

test('plan and status write nothing at all', () => {
  const vault = makeVault(FILES);
  const before = treeOf(vault, []);
  expect(atropos(vault, ['plan', '--diff']).stdout).toContain('-See [[Old idea]].\n+See Old idea.');
  expect(atropos(vault, ['plan', '--at', '2999-01-01', '--json']).json.changes.map(({ to }) => to)).toEqual([
    3, 3, 3, 3,
  ]);
  expect(atropos(vault, ['status', '--json']).json.active).toBe(4);
  expect(treeOf(vault, [])).toEqual(before);
});

test('run answers in the documented JSON, with a link for each note', () => {
  const vault = makeVault(FILES, `${scratch()}/My vault`);
  expect(atropos(vault, ['run', '--yes', '--json']).json).toEqual({
    changes: [
      { path: 'Dry.md', from: 0, to: 1, uri: 'obsidian://open?vault=My%20vault&file=Dry.md' },
      { path: 'Fossil.md', from: 0, to: 3, uri: 'obsidian://open?vault=My%20vault&file=Fossil.md' },
      {
        path: 'a (b)/Old idea.md',
        from: 0,
        to: 2,
        uri: 'obsidian://open?vault=My%20vault&file=a%20%28b%29%2FOld%20idea.md',
      },
    ],
    linksSevered: 1,
    linksRestored: 0,
    skipped: [],
  });
});

test('the lists tell what a cycle left', () => {
  const vault = cycled();
  const json = (...args) => atropos(vault, [...args, '--json']).json;
  expect(json('status')).toMatchObject({ total: 5, active: 1, drought: 1, disconnected: 1, fossilized: 1, immune: 1 });
  expect(json('purgatory').notes).toMatchObject([{ name: 'Old idea', folder: 'a (b)', daysLeft: 5 }]);
  expect(json('fossils').fossils).toMatchObject([
    { path: 'Fossil.md', sentence: 'This is the first real sentence.', isExcerpt: true },
  ]);
  expect(json('log').cycles).toMatchObject([{ linksSevered: 1, undone: false }]);
  expect(json('verify')).toMatchObject({ ok: true, originals: 1, findings: [] });
  expect(json('why', 'old IDEA')).toMatchObject({
    phase: 'disconnected',
    lastUse: { idleDays: 85, how: 'modified' },
    next: [{ phase: 'fossilized' }],
  });
});

test('revive, immunize and snooze change the notes that they name', () => {
  const vault = cycled();
  expect(atropos(vault, ['revive', 'Old idea', '--json']).json.linksRestored).toBe(1);
  expect(textOf(vault, 'Fresh.md')).toBe('See [[Old idea]].\n');
  atropos(vault, ['immunize', 'Fossil']);
  expect(textOf(vault, 'Fossil.md')).toBe(`---\ndecay_immune: true\n---\n${FILES['Fossil.md'][1]}`);
  atropos(vault, ['immunize', 'Fossil', '--off']);
  expect(textOf(vault, 'Fossil.md')).toBe(FILES['Fossil.md'][1]);
  const { until } = atropos(vault, ['snooze', 'Dry', '--days', '400', '--json']).json;
  expect(atropos(vault, ['why', 'Dry', '--json']).json.snoozedUntil).toBe(until);
  expect(levelOf(vault, 'Dry.md')).toBe(1);
});

test('colour follows NO_COLOR', () => {
  const vault = makeVault(FILES);
  expect(atropos(vault, ['status'], { env: { FORCE_COLOR: '1' } }).stdout).toContain('\u001B[');
  expect(atropos(vault, ['status'], { env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stdout).toMatch(
    /^ {2}Active +4 {2}█+$/m,
  );
});

test('the vault is the option, else the variable, else the nearest folder upward', () => {
  const [near, other] = [makeVault({ '.obsidian/app.json': '{}', 'deep/A.md': '' }), makeVault(FILES)];
  const total = (vault, env) => atropos(vault, ['status', '--json'], { cwd: `${near}/deep`, env }).json.total;
  expect([
    total(),
    total(undefined, { ATROPOS_VAULT_OVERRIDE: other }),
    total(near, { ATROPOS_VAULT_OVERRIDE: other }),
  ]).toEqual([1, 5, 1]);
});

test('install copies the release files and leaves the settings', () => {
  const vault = makeVault({ '.obsidian/plugins/atropos/data.json': '{ "phase1Days": 5 }' });
  expect(atropos(undefined, ['install', vault]).status).toBe(0);
  expect(textOf(vault, '.obsidian/plugins/atropos/main.js')).toBe(fs.readFileSync('main.js', 'utf8'));
  expect(exists(vault, '.obsidian/plugins/atropos/styles.css')).toBe(true);
  expect(textOf(vault, '.obsidian/plugins/atropos/data.json')).toBe('{ "phase1Days": 5 }');
});

test('settings are found in a renamed settings folder and plugin folder', () => {
  const vault = makeVault({
    '.mine/plugins/by-hand/manifest.json': '{ "id": "atropos" }',
    '.mine/plugins/by-hand/data.json': '{ "immuneFolders": ["a"] }',
    'a/A.md': '',
  });
  expect(atropos(vault, ['status', '--json']).json.immune).toBe(1);
});

describe('wrong usage gets one line and exit code 2', () => {
  test.each([
    [['why', 'Old idae'], {}, 'Did you mean "a (b)/Old idea.md"?'],
    [['why', 'Dry'], { 'x/Twin.md': '', 'decay.config.json': '{\n "sever": "all"\n "sync": true }' }, 'line 3'],
    [['revive', 'Twin'], { 'x/Twin.md': '', 'y/Twin.md': '' }, '"x/Twin.md" or "y/Twin.md"'],
    [['revive'], {}, '--all'],
    [['snooze', 'Dry', '--days', 'soon'], {}, 'whole number'],
    [['plan', '--at', '2026-02-30'], {}, 'YYYY-MM-DD'],
    [['undo', 'nope'], {}, 'no cycle "nope"'],
    [['stauts'], {}, 'Did you mean status?'],
  ])('%j', (args, files, message) => {
    const { status, stdout, stderr } = atropos(makeVault({ ...FILES, ...files }), args);
    expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringContaining(message)]]);
  });

  test('a vault that is not there', () => {
    expect(atropos(`${scratch()}/none`, ['status'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^atropos: .*does not exist.*\n$/),
    });
  });
});

test('status says what holds notes, and revive brings back what a hold or a report asks for', () => {
  const names = Array.from({ length: 26 }, (_, index) => `n${index}`);
  const vault = makeVault({
    'Dune.md': [95, '#book'],
    'Emma.md': '#book',
    ...Object.fromEntries(names.map((name) => [`${name}.md`, [95, name]])),
  });
  atropos(vault, ['run', '--yes']);
  makeVault(
    { 'Books.base': 'filters: file.hasTag("book")', 'Orphans.md': names.map((name) => `- [[${name}]]\n`).join('') },
    vault,
  );
  expect(atropos(vault, ['run']).stderr).toContain('revive --linked-from "Orphans.md"');
  expect(atropos(vault, ['status']).stdout).toMatch(
    /1 note can only be flagged, held by:\n {2}1 {2}Books\.base\n\n1 fossil would be kept/,
  );
  expect(atropos(vault, ['revive', '--held', '--json']).json.changes).toMatchObject([{ path: 'Dune.md' }]);
  expect(atropos(vault, ['revive', '--linked-from', 'Orphans', '--json']).json.changes).toHaveLength(26);
});
