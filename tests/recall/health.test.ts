import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { tokensIn } from '../../src/recall/brief';
import { atropos } from '../support/command';
import { JOURNAL_ONLY, levelOf, makeVault, originalOf, put, scratch, treeOf } from '../support/folders';

const FILES = {
  ...JOURNAL_ONLY,
  'Home.md': '[[Old]] [[Fossil]] [[End]] [[Compost heep]] [[The heap]] [[2026-01-02]] `[[Code]]` [[{{title}}]] #home\n',
  'dir/Compost heap.md': [
    2,
    '---\naliases: [The heap]\ncover: cover.png\n---\n[[Home]] <img src="dir/by%20html.png">\n',
  ],
  'Old.md': [65, '[[Home]]'],
  'Fossil.md': [95, 'Text with ![[kept.png]] and [[Old]].\n'],
  'End.md': [3, 'No way out.'],
  '2026-01-01.md': [4, Buffer.from('café', 'latin1')],
  'Isle A.md': [5, '[[Isle B]]'],
  'Isle B.md': [6, '[[Isle A]]'],
  '=Bad.md': [7, '---\na: [\n---\n[[Home]]'],
  'Board.canvas': '{ "nodes": [{ "file": "board.png" }] }',
  ...Object.fromEntries(['kept', 'cover', 'dir/by html', 'board', 'unused'].map((name) => [`${name}.png`, 'x'])),
};

function cycled() {
  const vault = makeVault(FILES);
  const before = treeOf(vault);
  atropos(vault, ['run', '--yes']);
  return { vault, before };
}

test('health finds each kind, counts no severed link as broken, and only reports', () => {
  const { vault } = cycled();
  const before = treeOf(vault, []);
  const { status, json } = atropos(vault, ['health', '--json']);
  expect(json).toMatchObject({
    brokenLinks: [
      { link: 'Compost heep', suggestion: 'dir/Compost heap.md' },
      { link: 'The heap', suggestion: 'dir/Compost heap.md' },
      { link: '2026-01-02' },
    ],
    unreadable: [{ path: '=Bad.md' }],
    notUtf8: [{ path: '2026-01-01.md', encoding: 'windows-1252' }],
    orphans: ['2026-01-01.md'],
    deadEnds: ['End.md'],
    clusters: [['Isle A.md', 'Isle B.md']],
    unusedAttachments: ['unused.png'],
    folders: [
      { name: '/', total: 8, fossilized: 1 },
      { name: 'dir', total: 1 },
    ],
    tags: [{ name: 'home', active: 1 }],
    formula:
      '100 − 40 × 1/8 notes with broken links − 25 × 1/8 orphans − 15 × 2/9 unreadable or not UTF-8 − 10 × 1/8 dead ends − 10 × 1/5 unused attachments',
    score: 85,
  });
  expect(json.brokenLinks[2].suggestion).toBeUndefined();
  expect([status, atropos(vault, ['health', '--check']).status, treeOf(vault, [])]).toEqual([0, 1, before]);
});

test('a sound vault scores 100, passes the check and names its hub', () => {
  const vault = makeVault({
    'Hub.md': '[[0]]',
    ...Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`${index}.md`, [index, '[[Hub]]']])),
  });
  const { status, json } = atropos(vault, ['health', '--check', '--json']);
  expect([status, json.score, json.hubs, json.imported]).toMatchObject([
    0,
    100,
    [{ path: 'Hub.md', inbound: 10 }],
    undefined,
  ]);
});

describe('an imported vault', () => {
  const DATES = [
    '2023-10-15',
    '20231015T120000Z',
    'October 15, 2023 12:00 PM',
    '1697371200',
    '1697371200000',
    '03/04/2023',
  ];
  const imported = () =>
    makeVault({
      ...JOURNAL_ONLY,
      ...Object.fromEntries(
        DATES.map((date, index) => [`${index}.md`, `---\ncreated: 2020-01-01\nLast edited time: ${date}\n---\n`]),
      ),
    });

  test('is noticed, with the property that holds its dates and the one that is ambiguous', () => {
    expect(atropos(imported(), ['health', '--json']).json).toMatchObject({
      imported: { notes: 6, property: 'last edited time' },
      ambiguousDates: [{ path: '5.md', value: '03/04/2023' }],
    });
  });

  test('takes its dates from that property, also when it is set after the first cycle', () => {
    const vault = imported();
    atropos(vault, ['run', '--yes']);
    put(vault, 'decay.config.json', '{ "snapshots": "journal", "modified_property": "last edited time" }');
    atropos(vault, ['run', '--yes']);
    expect(DATES.map((_date, index) => levelOf(vault, `${index}.md`))).toEqual([3, 3, 3, 3, 3, 0]);
    expect(atropos(vault, ['health', '--json']).json.ambiguousDates).toHaveLength(1);
  });
});

describe('export', () => {
  test('JSON has every note and the health report, and CSV keeps a formula as text', () => {
    const { vault } = cycled();
    const { notes, health } = atropos(vault, ['export']).json;
    expect([notes.length, notes.find(({ level }) => level === 3), health.score]).toMatchObject([
      9,
      { path: 'Fossil.md', idleDays: 95, original: originalOf(vault, 'Fossil.md') },
      85,
    ]);
    expect(atropos(vault, ['export', '--format', 'csv']).stdout).toMatch(
      /^\uFEFFpath,phase,level,.*\r\n[^]*^'=Bad\.md,active,0,/m,
    );
    expect(atropos(vault, ['export', '--format', 'csv', '--health']).stdout).toContain(
      'broken-link,Home.md,"[[Compost heep]], perhaps dir/Compost heap.md"\r\n',
    );
  });

  test('a ZIP holds the chosen notes as their authors wrote them, and overwrites nothing', () => {
    const { vault, before } = cycled();
    const decayed = treeOf(vault, []);
    const out = `${scratch()}/notes.zip`;
    expect(atropos(vault, ['export', '--out', out, '--select', '!path:dir']).status).toBe(0);
    const zipped = Object.entries(unzipSync(fs.readFileSync(out))).map(([name, bytes]) => [
      name,
      strFromU8(bytes, true),
    ]);
    expect(Object.fromEntries(zipped)).toEqual(
      Object.fromEntries(Object.entries(before).filter(([name]) => /^[^/]*\.md$/.test(name))),
    );
    expect(atropos(vault, ['export', '--out', out])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(treeOf(vault, [])).toEqual(decayed);
  });
});

test('the brief keeps to its budget, gives each section a share, and leaves out what agents may not see', () => {
  const notes = Object.fromEntries(
    Array.from({ length: 200 }, (_, index) => [
      `Note ${index}.md`,
      [index % 89, `The first sentence of note ${index}.`],
    ]),
  );
  const vault = makeVault({
    ...notes,
    'private/Diary.md': [0, 'x'],
    'decay.config.json': '{ "folders": { "private": { "ai": false } } }',
  });
  for (const [args, budget] of [
    [[], 2000],
    [['--tokens', '150'], 150],
    [['--tokens', '100'], 100],
  ]) {
    const { text, tokens } = atropos(vault, ['brief', '--json', ...args]).json;
    expect([tokens, tokens <= budget, tokens > budget * 0.7]).toEqual([tokensIn(text), true, true]);
    expect(text).not.toContain('Diary');
    if (budget > 100)
      expect(text).toMatch(
        /## Active \(200\)\n- Note 0.md: The first[^]*## Changed this week \(\d+\)\n- [^]*## About to be fossilized \(\d+\)\n- Note/,
      );
  }
});
