import { expect, test } from 'vitest';
import { atropos } from '../support/command';
import { JOURNAL_ONLY, levelOf, makeVault, put, scratch, textOf, treeOf } from '../support/folders';

const SETTINGS = '.obsidian/plugins/atropos/data.json';
const NOTES = {
  ...JOURNAL_ONLY,
  ...Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`Clips/c${n}.md`, [95, `Clip ${n}.\n`]])),
  'Work/Idea.md': [65, '#idea\n'],
  'Work/Soon.md': [55, 'Soon.\n'],
};

test('init asks first, then starts the clock with settings that the tab can change, and only once', () => {
  const vault = makeVault({ ...NOTES, 'Recipes/Soup.md': [300, 'Soup.\n'] });
  const before = treeOf(vault, []);
  expect(atropos(vault, ['init'])).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(
      /> classic +In 4 months: 1 note +In a year: 1 note in sight, 32 stubs\n +patient +In 4 months: 33 notes .*\n +tidy .* 1 note in sight, no stubs\n/,
    ),
  });
  expect(treeOf(vault, [])).toEqual(before);
  expect(atropos(vault, ['init', '--preset', 'patient', '--yes']).status).toBe(0);
  const settings = () => JSON.parse(textOf(vault, SETTINGS));
  expect(settings()).toMatchObject({
    phase3Days: 180,
    earnedTime: true,
    pace: 25,
    immuneFolders: ['Recipes'],
    started: true,
  });
  expect(atropos(vault, ['run', '--json']).json.changes).toEqual([]);
  expect([atropos(vault, ['init', '--yes']).stdout, settings().phase3Days]).toEqual([
    expect.stringContaining('set up already'),
    180,
  ]);
  atropos(vault, ['init', '--preset', 'flag-only', '--yes']);
  expect(atropos(vault, ['why', 'Idea', '--json']).json.rule).toMatchObject({ days: [30, 60, 90], skipPhases: [2, 3] });
});

test('long lists are told by folder, and JSON stays whole', () => {
  const vault = makeVault(NOTES);
  const before = treeOf(vault);
  expect(atropos(vault, ['plan', '--limit', '2']).stdout).toMatch(/c1\.md\n {2}and 28 more:\n {4}28 +in Clips\//);
  expect(atropos(vault, ['purgatory']).stdout).toMatch(/and 10 more:[^]*Disconnected within 7 days \(2\)/);
  expect(atropos(vault, ['run', '--dry-run', '--yes', '--json']).json.changes).toHaveLength(32);
  expect(atropos(vault, ['purgatory', '--limit', '1', '--json']).json).toMatchObject({
    notes: { length: 31 },
    losingLinks: { length: 2 },
  });
  expect(treeOf(vault)).toEqual(before);
});

test('immunize, snooze and restore take a folder or a selector', () => {
  const vault = makeVault(NOTES);
  atropos(vault, ['run', '--yes']);
  expect(atropos(vault, ['snooze', 'Work', '--days', '9', '--json']).json.notes).toHaveLength(2);
  expect(atropos(vault, ['restore', '--select', 'tag:idea', '--json']).json.changes).toMatchObject([
    { path: 'Work/Idea.md', to: 0 },
  ]);
  expect(atropos(vault, ['revive', '--select', 'tag:none']).status).toBe(2);
  expect(atropos(vault, ['immunize', 'clips/']).status).toBe(0);
  put(vault, 'Clips/new.md', 'New.\n');
  expect([textOf(vault, 'Clips/c1.md'), atropos(vault, ['status', '--json']).json.immune]).toEqual(['Clip 1.\n', 31]);
  atropos(vault, ['immunize', 'Clips', '--off']);
  expect([atropos(vault, ['status', '--json']).json.immune, levelOf(vault, 'Work/Soon.md')]).toEqual([0, 1]);
});

test('install and export warn of what was probably not meant', () => {
  const folder = scratch();
  expect(atropos(folder, ['install']).stderr).toContain('may not be a vault');
  expect(atropos(folder, ['install']).stderr).toBe('');
  expect(atropos(folder, ['export', '--out', `${folder}/state.xlsx`]).stderr).toContain('written as JSON');
});
