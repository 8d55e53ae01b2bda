import { describe, expect, test } from 'vitest';
import { assess } from '../../src/report/assessment';
import { floodsOf, heldOf } from '../../src/report/held';
import { whyOf } from '../../src/report/why';
import { originalOf } from '../support/folders';
import { saying } from '../support/saying';
import { World } from '../support/world';

const settings = (id, data) => ({ [`.obsidian/plugins/${id}/data.json`]: JSON.stringify(data) });
const config = (values) => ({ 'decay.config.json': JSON.stringify({ snapshots: 'journal', ...values }) });
const assessed = async (world) => assess(await world.engine.look(), () => undefined);

async function cycled(files) {
  const world = new World({ 'Ordinary.md': [95, 'Nothing needs this.\n'], ...files });
  await world.cycle();
  expect(world.level('Ordinary.md')).toBe(3);
  return world.pass(1);
}

async function why(world, path) {
  const assessment = await assessed(world);
  return whyOf(assessment, assessment.survey.notes.get(path));
}

describe('exempt', () => {
  test.each([
    ['periodic-notes', { weekly: { template: 'Meta/Note', folder: 'Ordinary' } }],
    ['templater-obsidian', { folder_templates: [{ folder: 'Ordinary', template: 'Meta/Note.md' }] }],
    ['templater-obsidian', { startup_templates: ['Meta/Note.md'] }],
    ['calendar', { weeklyNoteTemplate: '[[Note]]' }],
    ['obsidian-excalidraw-plugin', { scriptFolderPath: 'Meta', scriptEngineSettings: { file: 'Ordinary' } }],
    ['obsidian-latex-suite', { snippetsFileLocation: 'Meta/Note.md', description: 'Ordinary' }],
    ['quickadd', { choices: [{ captureTo: 'Meta/Note.md', name: 'Ordinary' }] }],
    ['homepage', { homepages: { Main: { value: 'Meta/Note' } } }],
    ['metadata-menu', { classFilesPath: 'Meta/' }],
    ['copilot', { customPromptsFolder: 'Meta' }],
    ['smart-connections', { system_prompts_folder: 'Meta' }],
    ['obsidian-linter', { ruleConfigs: { spelling: { 'extra-auto-correct-files': [{ filePath: 'Meta/Note.md' }] } } }],
    ['dbfolder', { row_templates_folder: '/', current_row_template: 'Meta/Note.md' }],
    ['unheard-of', { templates: [{ name: 'Ordinary', path: 'Meta/Note.md' }], recentFiles: [{ path: 'Ordinary.md' }] }],
  ])('what the settings of %s need, and not what they mention', async (id, data) => {
    const world = await cycled({ 'Meta/Note.md': [95, 'x\n'], ...settings(id, data) });
    expect([world.text('Meta/Note.md'), (await why(world, 'Meta/Note.md')).exempt]).toEqual([
      'x\n',
      saying('name it as a template'),
    ]);
  });

  test.each([
    ['A.md', '---\nsome-plugin: basic\n---\n'],
    ['A.md', '---\nannotation-target: a.pdf\n---\n'],
    ['A.sr.md', 'x'],
    ['A.excalidraw.md', 'x'],
    ['A.md', '[{ "a": 1 }]'],
    ['A.md', '{\n  "title": "Post"\n}\nText.\n'],
    ['A.md', '+++\ntitle = "x"\n+++\n'],
  ])('%s with %j', async (name, text) => {
    expect((await cycled({ [name]: [95, text] })).text(name)).toBe(text);
  });

  test('settings that cannot be read are a warning', async () => {
    const world = await cycled({ '.obsidian/plugins/other/data.json': '{ "a' });
    expect(world.outcome.warnings).toEqual([saying('plugins/other/data.json cannot be read')]);
  });

  test.each(['{\n  "a": 1\n}', '{}', '{ "a": [1] }'])('the JSON frontmatter %j stays JSON', async (json) => {
    const text = `---\n${json}\n---\nText.\n`;
    const world = await cycled({ 'A.md': [65, text] });
    expect(JSON.parse(world.text('A.md').split('---')[1])).toMatchObject({ ...JSON.parse(json), decay_level: 2 });
    await world.engine.undo();
    expect(world.text('A.md')).toBe(text);
  });
});

describe('held', () => {
  const head = (yaml) => `---\n${yaml}\n---\n`;
  test.each([
    [head('noteId: 17'), 'Anki'],
    ['Q\n<!--ID: 1700000000000-->\n', 'Anki'],
    [head('cards-deck: Peru'), 'Anki'],
    ['```anki\nid: 1\n---\n```\n', 'Anki'],
    ['<!-- basicblock-start oid="a" -->\n', 'Anki'],
    [head('doc_type: hypothesis-highlights'), 'Hypothes.is'],
    [head('kindle-sync:\n  bookId: "1"'), 'Kindle'],
    ['[Read](https://omnivore.app/me/a)\n', 'Omnivore'],
    [head('raindrop_id: 1'), 'Raindrop'],
    [head('uri: https://readwise.io/bookreview/1'), 'Readwise'],
    [head('readwise_id: 1'), 'Readwise'],
    ['- [ ] a %%[todoist_id:: 1]%%\n', 'Todoist'],
    [head('doc_type: weread-highlights-reviews'), 'Weread'],
    [head('zotero-key: AB12'), 'Zotero'],
    ['%% begin notes %%\n%% end notes %%\n', 'Zotero'],
    [head('share_link: https://example.com'), 'Share Note'],
    ...['publish', 'dg-publish', 'share'].map((key) => [head(`${key}: true`), key]),
    ...['scheduled', 'sr-due', 'date'].map((key) => [head(`${key}: 2026-02-01`), key]),
    ['Call [scheduled:: 2026-02-01] them\n', 'field scheduled'],
    ['- [ ] Renew ⏳ 2026-02-01\n', 'open task'],
    ['Q::A\n<!--SR:!2020-01-01,1,250!2026-02-01,4,270-->\n', 'Spaced Repetition'],
  ])('a note with %j, and why names %s', async (text, named) => {
    const world = await cycled({ 'A.md': [95, text] });
    expect(await why(world, 'A.md')).toMatchObject({ level: 1, held: saying(named) });
  });

  test.each([
    head('publish: false'),
    head('due: 2020-01-01'),
    '- [x] Done [due:: 2026-02-01] 📅 2026-02-01\n',
    '`due:: 2026-02-01`\n',
    '[[2026]]\n',
  ])('not a note with %j', async (text) => {
    expect((await cycled({ 'A.md': [95, text] })).level('A.md')).toBe(3);
  });

  test("a note that Readwise's settings list", async () => {
    expect(
      (await cycled({ 'R/A.md': [95, 'a'], ...settings('readwise-official', { booksIDsMap: { 'R/A.md': 1 } }) })).level(
        'R/A.md',
      ),
    ).toBe(1);
  });

  const LONGFORM = head('longform:\n  sceneFolder: parts\n  scenes:\n    - Held\n    - - User');
  test.each([
    ['a query', { 'Held.md': [95, '#a'], 'User.md': '```dataview\nLIST FROM #a\n```\n' }, 'Held.md', 'User.md'],
    [
      'an embedded query',
      { 'Held.md': [95, '#a'], 'Table.md': [95, '```base\nfilters: file.hasTag("a")\n```\n'], 'User.md': '![[Table]]' },
      'Held.md',
      'Table.md',
    ],
    [
      'a Base about the note that embeds it',
      {
        'Held.md': [95, head('by: "[[User]]"')],
        'By.base': 'filters: list(by).contains(this)',
        'User.md': '![[By.base]]',
      },
      'Held.md',
      'By.base',
    ],
    [
      'an embed of an embed',
      { 'Held.md': [95, '![[B]]'], 'B.md': [95, '![[Held]]'], 'User.md': '![[B]]' },
      'Held.md',
      'B.md',
    ],
    [
      'a Longform project',
      { 'N/Index.md': [95, LONGFORM], 'N/parts/Held.md': [95, 'a'], 'N/parts/User.md': 'b' },
      'N/parts/Held.md',
      'Longform',
    ],
    ...['F/F.md', 'F.md', 'F/_Index_of_F.md', 'F/_about_.md', 'F/index.md'].map((name) => [
      `its folder, as ${name}`,
      { [name]: [95, 'a'], 'F/deep/User.md': 'b' },
      name,
      'folder F',
    ]),
  ])('by %s, for as long as that is in use', async (_what, files, name, named) => {
    const world = await cycled(files);
    expect(await why(world, name)).toMatchObject({ level: 1, held: saying(named) });
    await world.pass(30).cycle();
    expect(world.level(name)).toBe(3);
  });

  test('unless its rule says "holds": false', async () => {
    const files = { 'Blog/A.md': [95, head('publish: true')], 'Blog/B.md': [95, 'b'], 'User.md': '![[B]]' };
    const world = await cycled({ ...files, ...config({ folders: { Blog: { holds: false } } }) });
    expect(['Blog/A.md', 'Blog/B.md'].map(world.level)).toEqual([3, 3]);
  });

  test('a fossil that a new hold would have kept is listed, and does not return unasked', async () => {
    const world = await cycled({ 'A.md': [95, '#a'], 'B.md': [35, '#a'] });
    world.write('A.base', 'filters: file.hasTag("a")');
    expect((await world.cycle()).changes).toEqual([]);
    expect(heldOf(await assessed(world))).toEqual({
      held: 1,
      heldBy: [{ by: saying('A.base'), notes: 1 }],
      wanted: [{ path: 'A.md', reason: saying('it is a row of A.base') }],
    });
  });

  test.each([
    ['an edit', (world) => (world.edit('A.md', (text) => `${text}More.\n`), world.cycle())],
    ['opening', async ({ engine }) => engine.reviveUsed(await engine.recordUse('A.md', 'open'))],
    ['immunizing', ({ engine }) => engine.immunize(['A.md'])],
  ])('a note that comes back by %s brings what it embeds, with its links', async (_how, use) => {
    const world = await cycled({
      'A.md': [35, '![[B]]\n'],
      'B.md': [95, '![[C]]\n'],
      'C.md': [95, 'c\n'],
      'S.md': 'See [[C]].\n',
    });
    await use(world);
    expect(['B.md', 'C.md', 'S.md'].map(world.text)).toEqual(['![[C]]\n', 'c\n', 'See [[C]].\n']);
  });
});

test.each([
  '## Talk with [[Old|a friend]]',
  'With [[Old]]\n===',
  '- **up**:: [[Old]], [[Old|again]]',
  'With (who:: [[Old]]) today',
  '%% Begin Landmark %%\n- [[Old]]\n%% End Landmark %%',
  '%% Zoottelkeeper: Beginning of the autogenerated index file list  %%\n[[Old]]\n%% Zoottelkeeper: End of the autogenerated index file list  %%',
])('no link is severed in %j', async (text) => {
  const world = await cycled({ 'Old.md': [65, 'x'], 'S.md': `${text}\n\nAnd [a:: b] [[Old]].\n` });
  expect(world.text('S.md')).toBe(`${text}\n\nAnd [a:: b] Old.\n`);
});

test('a cut that stands in a heading or a field is restored', async () => {
  const world = await cycled({
    'Old.md': [65, 'x'],
    'S.md': 'A talk with [[Old]] today\n\nMet the [[Old]] one again\n',
  });
  world.edit('S.md', (text) => `## ${text.replace('Met', 'note:: Met')}`);
  await world.cycle();
  expect([world.text('S.md'), world.level('Old.md')]).toEqual([
    '## A talk with [[Old]] today\n\nnote:: Met the [[Old]] one again\n',
    2,
  ]);
});

describe("a program's writing is not use", () => {
  const TEXT = '---\nup: "[[Dry]]"\n---\nSee [[Dry#Part]] and ![[a.png]].\n%% Begin Waypoint %%\n%% End Waypoint %%\n';
  test.each([
    ['an index', (text) => text.replace('%% End', '- [[Dry]]\n- [[Ordinary]]\n%% End')],
    [
      'link syntax',
      (text) => text.replace('[[Dry#Part]]', '[Dry](dir/Dry.md#Part)').replace('"[[Dry]]"', '"[[dir/Dry|Dry]]"'),
    ],
    ["an attachment's name", (text) => text.replace('a.png', 'files/pond.png')],
    [
      'timestamps',
      (text) =>
        text.replace(
          'up:',
          'dateModified: 2026-01-11T10:00\nlast-edited: Sunday, January 11th 2026\ncreated_at: 1768000000\nup:',
        ),
    ],
  ])('%s', async (_what, change) => {
    const world = await cycled({ 'A.md': [35, TEXT], 'dir/Dry.md': [35, 'x'] });
    world.edit('A.md', change);
    expect((await world.cycle()).changes).toEqual([]);
    world.edit('A.md', (text) => `${text}A thought.\n`);
    expect((await world.cycle()).changes).toEqual([{ path: 'A.md', from: 1, to: 0 }]);
  });

  test.each([
    [25, 25],
    [26, 0],
  ])('one change that links %i fossils brings back %i, and offers the rest', async (linked, revived) => {
    const names = Array.from({ length: linked }, (_, index) => `n${index}`);
    const world = await cycled(Object.fromEntries(names.map((name) => [`${name}.md`, [95, name]])));
    world.write('Orphans.md', names.map((name) => `- [[${name}]]\n`).join(''));
    expect((await world.cycle()).changes).toHaveLength(revived);
    expect(floodsOf(world.engine.context.ledger.state, world.now).flatMap(({ notes }) => notes)).toHaveLength(
      linked - revived,
    );
  });
});

test('a stub keeps what hides its note and the listed properties, and gives none of them back', async () => {
  const yaml =
    'draft: true\npublish: false\nprivate: yes\npublished: 2020-01-01\nRating: 5\nby:\n  - "[[Ann]]"\nmood: calm\n';
  const world = await cycled({
    'A.md': [95, `---\n${yaml}---\nText.\n`],
    ...config({ stub_properties: ['rating', 'by'] }),
  });
  expect(world.text('A.md')).toContain(
    '---\ndraft: true\npublish: false\nprivate: yes\nRating: 5\nby:\n  - "[[Ann]]"\ndecay_level',
  );
  expect((await world.cycle()).changes).toEqual([]);
  world.edit(originalOf(world.root, 'A.md'), (text) => text.replace('draft: true\n', ''));
  expect((await world.engine.reviveAll()).skipped).toEqual([]);
  expect(world.text('A.md')).toBe(`---\n${yaml.replace('draft: true\n', '')}---\nText.\n`);
});
