import { expect, test } from 'vitest';
import { excerptOf, NOTHING_COMMON } from '../../src/markdown/excerpt';
import { formatOneExcerpt } from '../../src/markdown/first-excerpt';
import { withEpitaph } from '../../src/markdown/stub';
import { World } from '../support/world';

const sentenceOf = (world, path) => /^> Excerpt: (.*)/m.exec(world.text(path))[1];

test.each([
  [
    '# Title\n\n#tag\n\n```\ncode here is long\n```\nThe **first** real [[Old|sentence]] is here. And another.',
    'The first real sentence is here.',
  ],
  ['- only a list\n- of two', 'only a list · of two'],
  ['这是第一句话，它说明了这篇笔记的主要内容和目的。这是第二句。', '这是第一句话，它说明了这篇笔记的主要内容和目的。'],
  ['Written by: Ann and her two sisters\nThe kiln cracked in the frost.', 'The kiln cracked in the frost.'],
  [
    '[![build](https://a.example/b.svg)](https://a.example) [Read all the docs here](https://a.example "a title")\n\nIt sorts lines.',
    'It sorts lines.',
  ],
  ['<a href="https://a.example">Edit this page on the web</a>\n\nIt sorts lines.', 'It sorts lines.'],
  ['I read https://a.example/x?y=1 on the train, as a .base file.', 'I read on the train, as a .base file.'],
  ['---\nauthor: "[[Ann]]"\ntags: [book]\napi_key: abc\n---\nrating:: 4\n', 'rating: 4 · author: Ann'],
  ['![[image.png]]\n\n|a|b|\n|-|-|\n', 'Holds 1 embed (image.png), a table.'],
  ['# Plans\n## Spring\n', 'Holds only 2 headings (Plans, Spring).'],
  ['', ''],
])('the excerpt of %j is %j', (note, excerpt) => expect(excerptOf(note, NOTHING_COMMON)).toBe(excerpt));

const fromTemplate = (own, properties = '') => [
  95,
  `---\nkind: meeting\n${properties}---\nThis note was made from the meeting template. ${own}\n`,
];
const MEETINGS = {
  'A.md': fromTemplate('We chose the blue glaze for the jugs.'),
  'B.md': fromTemplate('', 'with: Bo\n'),
  ...Object.fromEntries(['C', 'D', 'E'].map((name) => [`${name}.md`, fromTemplate('')])),
  'Chorus.md': [95, 'The same line, six times over.\n'.repeat(6)],
};

test('what many notes share is passed over, and what one note repeats is not', async () => {
  const world = new World(MEETINGS);
  await world.cycle();
  expect(['A.md', 'B.md', 'C.md', 'Chorus.md'].map((path) => sentenceOf(world, path))).toEqual([
    'We chose the blue glaze for the jugs.',
    'with: Bo',
    'Holds only what many other notes say too.',
    'The same line, six times over.',
  ]);
});

test('without a provider, summarize renews old excerpts once, and the notes come back as they were', async () => {
  const world = new World(MEETINGS);
  const before = world.tree();
  await world.cycle();
  world.edit('A.md', (text) => withEpitaph(text, { sentence: formatOneExcerpt(before['A.md']), isExcerpt: true }));
  expect(sentenceOf(world, 'A.md')).toBe('This note was made from the meeting template.');
  expect((await world.engine.summarize([])).summarized).toEqual(['A.md']);
  expect(sentenceOf(world, 'A.md')).toBe('We chose the blue glaze for the jugs.');
  expect((await world.engine.summarize([])).summarized).toEqual([]);
  expect((await world.cycle()).changes).toEqual([]);
  await world.engine.reviveAll();
  expect(world.tree()).toEqual(before);
});
