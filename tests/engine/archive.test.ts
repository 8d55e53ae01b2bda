import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatLine } from '../../src/ledger/records';
import { atropos } from '../support/command';
import { commitAll, ledgerFiles, levelOf, makeVault, originalOf, put, textOf, treeOf } from '../support/folders';
import { World } from '../support/world';

function fossilized(prepare = (vault) => vault) {
  const vault = prepare(makeVault({ 'dir/Fossil.md': [95, 'Fossil text.\n'], 'Source.md': 'See [[Fossil]].\n' }));
  atropos(vault, ['run', '--yes']);
  return { vault, original: originalOf(vault, 'dir/Fossil.md'), ledger: ledgerFiles(vault)[0] };
}

const findings = (vault) =>
  atropos(vault, ['verify', '--json']).json.findings.map(({ kind, severity }) => `${severity} ${kind}`);
const revived = (vault) => [
  atropos(vault, ['revive', 'Fossil']).status,
  textOf(vault, 'dir/Fossil.md'),
  textOf(vault, 'Source.md'),
];

test('a fossil whose stub was deleted is listed and restored, links and all', () => {
  const { vault } = fossilized();
  fs.rmSync(`${vault}/dir`, { recursive: true });
  atropos(vault, ['run']);
  expect(findings(vault)).toEqual(['notice deleted-stub']);
  expect(atropos(vault, ['fossils', '--json']).json.fossils).toMatchObject([{ path: 'dir/Fossil.md', hasStub: false }]);
  expect(revived(vault)).toEqual([0, 'Fossil text.\n', 'See [[Fossil]].\n']);
});

test("a new note in a stub's place is not overwritten by the fossil", () => {
  const { vault, original } = fossilized();
  put(vault, 'dir/Fossil.md', 'A new note of that name.\n');
  atropos(vault, ['revive', original]);
  expect([textOf(vault, 'dir/Fossil.md'), textOf(vault, 'dir/Fossil (restored).md')]).toEqual([
    'A new note of that name.\n',
    'Fossil text.\n',
  ]);
});

test('an edited original is restored as edited', () => {
  const { vault, original } = fossilized();
  put(vault, original, 'Edited in the archive.\n');
  expect(findings(vault)).toEqual(['notice edited-original']);
  expect(revived(vault)).toEqual([0, 'Edited in the archive.\n', 'See [[Fossil]].\n']);
});

test.each([
  ['the private repository', undefined],
  ["the vault's repository", commitAll],
])('a missing original is fetched from %s', (_where, prepare) => {
  const { vault, original } = fossilized(prepare);
  fs.rmSync(`${vault}/${original}`);
  expect(atropos(vault, ['verify'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('A snapshot holds it'),
  });
  expect(revived(vault)).toEqual([0, 'Fossil text.\n', 'See [[Fossil]].\n']);
});

test('with no original and no snapshot, the stub stays and the message says so', () => {
  const { vault, original } = fossilized();
  for (const name of [original, '.atropos']) fs.rmSync(`${vault}/${name}`, { recursive: true });
  expect(atropos(vault, ['revive', 'Fossil'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${original} is missing`),
  });
  expect(levelOf(vault, 'dir/Fossil.md')).toBe(3);
});

const unreadableAfter = (text) =>
  formatLine({ device: 'a', clock: 9, at: 0 }, ['7'], /"hash":"(.*)"}\n$/.exec(text)[1]).line;

test.each([
  ['altered', (text) => text.replace('"modified"', '"commit"'), 'error altered-record'],
  ['sealed rightly, and cannot be read', (text) => text + unreadableAfter(text), 'error altered-record'],
  ['the same without its line end', (text) => text + unreadableAfter(text).trimEnd(), 'notice torn-record'],
  ['missing at the start', (text) => text.replace(/.*\n/, ''), 'error altered-record'],
  ['missing at the end', (text) => text.replace(/.*\n$/, ''), 'error missing-record'],
])('verify names a record that is %s', (_how, change, finding) => {
  const { vault, ledger } = fossilized();
  put(vault, ledger, change(textOf(vault, ledger)));
  expect(findings(vault)).toContain(finding);
});

test('a ledger of a newer format is refused, untouched', () => {
  const { vault } = fossilized();
  put(vault, '_fossilized/_ledger/future-0001.jsonl', '{"v":3,"anything":true}\n');
  const before = treeOf(vault, ['.atropos']);
  for (const args of [['run', '--yes'], ['revive', '--all'], ['undo'], ['status']]) {
    expect(atropos(vault, args)).toMatchObject({ status: 1, stderr: expect.stringContaining('format version 3') });
  }
  expect(treeOf(vault, ['.atropos'])).toEqual(before);
});

describe('a vault from Atropos 1.x', () => {
  const legacy = () =>
    makeVault({
      'decay.config.json': '{ "global": { "phase1_days": 20 }, "folders": { "/kept": { "decay_immune": true } } }',
      '.obsidian/plugins/atropos/data.json':
        '{ "phase1Days": 30, "phase2Days": 45, "phase3Days": 90, "aiProvider": "none", "apiKey": "", "enableSemanticLinks": false, "immuneFolders": ["also"] }',
      'PURGATORIO.md': [200, '---\ndecay_immune: true\n---\n| [[Zero]] |\n'],
      'Zero.md': [50, '---\ndecay_level: 0\ndecay_since: null\ntitle: z\n---\nZero.\n'],
      'dir/Idea.md': [
        200,
        "---\ndecay_level: 3\nstatus: fossilized\nfossilized_at: '2026-03-21'\noriginal_path: _fossilized/2026-03/Idea.md\ndecay_immune: true\n---\n\n> [!fossil] Nota dissolvida em 21/03/2026\n>**Resumo:** Uma ideia.\n> [Recuperar nota original](_fossilized/2026-03/Idea.md)\n",
      ],
      '_fossilized/2026-03/Idea.md': [
        200,
        '---\ntitle: i\ndecay_level: 2\ndecay_since: 2025-12-01\nlinks_removed_at: 2026-02-20\n---\nA ideia.\n',
      ],
      'kept/A.md': [200, ''],
      'also/B.md': [200, ''],
    });

  test('its config, settings and keys are honoured, and its stubs are fossils', () => {
    const vault = legacy();
    expect(atropos(vault, ['run', '--yes', '--json']).json).toMatchObject({
      changes: [{ path: 'Zero.md', from: 0, to: 2 }],
      linksSevered: 0,
      skipped: [],
    });
    expect(atropos(vault, ['status', '--json']).json).toMatchObject({ fossilized: 1, immune: 3 });
    expect(atropos(vault, ['fossils', '--json']).json.fossils).toMatchObject([
      { fossilizedOn: '2026-03-21', sentence: 'Uma ideia.' },
    ]);
  });

  test('its fossils are restored without the old marks', () => {
    const vault = legacy();
    expect(atropos(vault, ['revive', '--all']).status).toBe(0);
    expect([textOf(vault, 'dir/Idea.md'), textOf(vault, 'Zero.md')]).toEqual([
      '---\ntitle: i\n---\nA ideia.\n',
      '---\ntitle: z\n---\nZero.\n',
    ]);
  });
});

test.each([0, 1])('an original comes from a snapshot after moves, compaction and %i later snapshots', async (later) => {
  const filler = Array.from({ length: 3000 }, (_, line) => `Line ${line} names [[Old]] once.\n`).join('');
  const files = { 'A.md': [50, 'See [[Old]] here.\n'], 'Filler.md': [50, filler], 'Old.md': [65, 'old\n'] };
  const world = new World(files, { config: {} });
  await world.cycle();
  world.edit('Filler.md', (text) => `More.\n${text}`);
  await world.pass(1).cycle();
  await world.pass(95).cycle();
  for (const [from, to] of [
    ['A.md', 'B.md'],
    ['B.md', 'C.md'],
    ['C.md', 'D.md'],
  ]) {
    world.rename(from, to);
    await world.cycle();
  }
  if (later) world.write('Later.md', 'later\n');
  await world.cycle();
  await world.pass(200).cycle();
  world.remove(originalOf(world.root, 'D.md'));
  await world.restart().engine.reviveAll();
  expect(world.text('D.md')).toBe('See [[Old]] here.\n');
});
