import { describe, expect, test } from 'vitest';
import { withEpitaph } from '../../src/markdown/stub';
import { wordMarks } from '../../src/markdown/typed-in-stub';
import { originalOf } from '../support/folders';
import { saying } from '../support/saying';
import { World } from '../support/world';

const HEAD = '---\ntitle: Real title # as printed\nstatus: draft\ntags:\n  - a\n---\n';
const BODY = "It wasn't the body of the note... really.\n";

async function withStub(text = HEAD + BODY, files = {}) {
  const world = new World({ 'dir/Note.md': [95, text], ...files });
  await world.cycle();
  world.original = originalOf(world.root, 'dir/Note.md');
  return world.pass(1);
}

const withKeys = (lines) => (text) => text.replace('\n---\n', `\n${lines}\n---\n`);
const unsealed = (text) => text.replace(/ \^fossil-\w+/, '');

describe.each([
  ['with', (text) => text],
  ['without', unsealed],
])('%s its block id', (_seal, prepare) => {
  test.each([
    ['behind the sentence', (text) => text.replace('really.', 'really. Ask the bank.')],
    ['before the sentence', (text) => text.replace('Excerpt: ', 'Excerpt: Ask the bank. ')],
    ['over the sentence', (text) => text.replace(/Excerpt: .*/, 'Summary: Ask the bank.')],
    ['behind the title', (text) => text.replace(/(Fossilized on .*)/, '$1 Ask the bank.')],
    ['behind the link', (text) => `${text.trimEnd()} Ask the bank.\n`],
    ['in a new line of the callout', (text) => `${text}> Ask the bank.\n`],
    ['above the callout', (text) => text.replace('> [!fossil]', 'Ask the bank.\n\n> [!fossil]')],
    ['above the properties', (text) => `Ask the bank.\n${text}`],
    ['in place of the callout', (text) => text.replace(/> \[!fossil[^]*/, 'Ask the bank.\n')],
  ])('words typed %s come back below the original, and nothing of the stub does', async (_where, change) => {
    const world = await withStub();
    world.edit('dir/Note.md', (text) => change(prepare(text)));
    await world.cycle();
    expect(world.text('dir/Note.md')).toBe(`${HEAD}${BODY}\nAsk the bank.\n`);
  });

  test.each([
    ['punctuation', (text) => text.replace('...', '…').replace("'", '’')],
    [
      'markup',
      (text) => text.replace('Excerpt:', '**Excerpt:**').replace('body', '*body*').replace('[!fossil]', '\\[!fossil]'),
    ],
    ['a heading with the name', (text) => text.replace('---\n> ', '---\n\n# Note\n\n> ')],
    ['line breaks and entities', (text) => text.replace(/^(> .*)$/gm, '$1<br>').replace("'", '&#39;')],
    ['lines that were joined', (text) => text.replace('\n> Excerpt', ' Excerpt').replace('\n> [[', ' [[')],
    ['doubled markup around the label', (text) => text.replace('Excerpt:', '==**_Excerpt:_**==')],
    ['wrapped lines', (text) => text.replace('of the', 'of\n> the').replaceAll('\n', '\r\n')],
    ['another kind of link', (text) => text.replace(/\[\[(.*)\|(.*)\]\]/, '[$2](../$1.md)')],
    ['a doubled callout', (text) => text + text.slice(text.indexOf('> [!'))],
  ])('%s revives nothing, and leaves no trace', async (_what, change) => {
    const world = await withStub();
    world.edit('dir/Note.md', (text) => change(prepare(text)));
    expect((await world.cycle()).changes).toEqual([]);
    await world.engine.reviveAll();
    expect(world.text('dir/Note.md')).toBe(HEAD + BODY);
  });
});

test.each([
  [HEAD, withKeys('title: Real title # mine'), HEAD.replace(/---\n$/, '# mine\n---\n')],
  [HEAD, withKeys('rating: 5\n# mine'), HEAD.replace(/---\n$/, 'rating: 5\n# mine\n---\n')],
  [HEAD, withKeys('Tags: [b, A]'), HEAD.replace('  - a\n', '  - a\n  - b\n')],
  [HEAD, withKeys('empty:'), HEAD.replace(/---\n$/, 'empty:\n---\n')],
  ['---\ntags: [a] # few\n---\n', withKeys('tags: b'), '---\ntags: [a, b] # few\n---\n'],
  ['---\ntags: a\nx: 1\n---\n', withKeys('tags:\n  - b'), '---\ntags:\n  - a\n  - b\nx: 1\n---\n'],
  [
    '---\naliases: [One]\n---\n',
    (text) => text.replace('  - One', '  - One\n  - Two'),
    '---\naliases: [One, Two]\n---\n',
  ],
  ['---\ndue:\n---\n', withKeys('due: 2020-01-01'), '---\ndue: 2020-01-01\n---\n'],
  ['', (text) => text.replace('status: fossilized', 'status: [fossilized, read]'), '---\nstatus: [read]\n---\n'],
])('properties merge by key, and revive nothing: %j', async (head, change, wanted) => {
  const world = await withStub(head + BODY);
  world.edit('dir/Note.md', change);
  expect((await world.cycle()).changes).toEqual([]);
  expect((await world.engine.reviveAll()).skipped).toEqual([]);
  expect(world.text('dir/Note.md')).toBe(wanted + BODY);
});

test.each([
  ['a clash', withKeys('title: My title'), '"My title"', HEAD],
  ['a clash of timestamps', withKeys('title: 2020-12-20T10:00'), '"2020-12-20T10:00"', HEAD],
  ['a clash of nested values', withKeys('title:\n  short: Real title'), 'short', HEAD],
  [
    'a replaced status',
    (text) => text.replace('status: fossilized', 'status: done'),
    '"draft"',
    HEAD.replace('draft', 'done'),
  ],
  ['a renamed status', (text) => text.replace('status:', 'state:'), 'state: fossilized', HEAD],
  ['a renamed level', (text) => text.replace('decay_level:', 'stage:'), 'stage: 3', HEAD],
  ['a renamed day', (text) => text.replace('fossilized_at:', 'archived:'), 'archived: 2', HEAD],
  ['a renamed path', (text) => text.replace('original_path:', 'source:'), 'source: _fossilized', HEAD],
])('the property that is dropped after %s is reported', async (_what, change, words, head) => {
  const world = await withStub();
  world.edit('dir/Note.md', change);
  expect((await world.cycle()).changes).toEqual([]);
  expect((await world.engine.revive(['dir/Note.md'])).skipped).toEqual([
    { path: 'dir/Note.md', kind: 'remark', reason: saying(words) },
  ]);
  expect(world.text('dir/Note.md')).toBe(head + BODY);
});

describe.each([
  ['above', (typed) => (text) => text.replace('> [!fossil]', () => `${typed}\n\n> [!fossil]`)],
  ['below', (typed) => (text) => `${text}\n${typed}\n`],
])('%s the callout', (_where, typing) => {
  test.each([
    '## Note++\nHas classes.\n\n## Note\nAgain.',
    '# note',
    'Paid. [Open the original invoice](https://example.com/42)',
    '[Open the original](https://example.com/42)',
    'Summary: ask the agency.',
    '> Excerpt: from a book',
    '> [!fossil] Ammonite\n> Found at the coast.',
    '> [!fossil] Fossilized on 2020-01-02\n> Excerpt: Other words.\n> [[_fossilized/2020-01/Note.fossil|Open the original]] ^fossil-0a1b2c',
    'See [[Other.fossil]] ^fossil-0a1b2c',
    '???',
    'One\n\n---\n\nTwo  ',
  ])('%j comes back to the letter', async (typed) => {
    const world = await withStub();
    world.edit('dir/Note.md', typing(typed));
    await world.cycle();
    expect(world.text('dir/Note.md')).toBe(`${HEAD}${BODY}\n${typed}\n`);
  });
});

test('a word that is replaced in every file comes back once, also from a summary', async () => {
  const world = new World({ 'Note.md': [95, 'Acme ships boxes.\n'] });
  await world.cycle();
  const original = originalOf(world.root, 'Note.md');
  const sentence = 'What Acme sends to its customers.';
  world.edit('Note.md', (text) => withEpitaph(text, { sentence }));
  await world.engine.remember(undefined, () => [{ type: 'summary', original, said: wordMarks(sentence) }]);
  for (const name of ['Note.md', original]) world.edit(name, (text) => text.replaceAll('Acme', 'Apex'));
  await world.cycle();
  expect(world.text('Note.md')).toBe('Apex ships boxes.\n');
});

test.each([
  ['words', (text) => `${text}More.\n`, 0],
  ['a tick', (text) => text.replace('[ ]', '[x]'), 0],
  ['markup and line ends', (text) => text.replace('Dig', '**Dig**').replaceAll('\n', '\r\n'), 3],
  ["an attachment's name", (text) => text.replace('a.png', 'pond.png'), 3],
])('changing %s in the original', async (_what, change, level) => {
  const text = '- [ ] Dig the pond ![[a.png]]\n';
  const world = await withStub(text);
  world.edit(world.original, change);
  await world.cycle();
  expect(world.level('dir/Note.md')).toBe(level);
  await world.engine.reviveAll();
  expect(world.text('dir/Note.md')).toBe(change(text));
});

test('relative links that a tool updated in the archive are right again at home, and broken ones stay', async () => {
  const text = (up, picture, other) => `![](${picture}) and [it](${other}#Part), not [this](${up}gone.md).\n`;
  const world = await withStub(text('../', 'a.png', '../Other.md'), { 'dir/a.png': '', 'Other.md': 'x' });
  world.rename('dir/a.png', 'dir/my pond.png');
  world.rename('Other.md', 'far/Moved.md');
  world.write(world.original, text('../', '../../../dir/my%20pond.png', '../../../far/Moved.md'));
  expect((await world.cycle()).changes).toEqual([]);
  await world.engine.revive(['dir/Note.md']);
  expect(world.text('dir/Note.md')).toBe(text('../', 'my%20pond.png', '../far/Moved.md'));
});
