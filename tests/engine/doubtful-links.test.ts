import { describe, expect, test } from 'vitest';
import { World } from '../support/world';

const LINE = 'This year we followed the [[Mulch plan]] for the garden beds.\n';
const SIMILAR = 'On Monday we followed the Mulch plan for the garden beds.\n';
const LONG = Array.from({ length: 60 }, (_, day) => `Day ${day} was quiet.\n`).join('');
const plain = (text) => text.replace(/\[\[(?:[^|\]]*\|)?|\]\]/g, '');

async function severed(files) {
  const world = new World({ 'Mulch plan.md': [65, 'x\n'], 'Source.md': `Keep.\n\n${LINE}`, ...files });
  await world.cycle();
  return world.pass(1);
}

/** The note's text after everything was brought back, and the notes in which a link is reported as left. */
async function inTheEnd(world, name) {
  await world.cycle();
  const { left } = await world.restart().engine.reviveAll();
  return [world.text(name), left.map(({ path }) => path)];
}

describe('when a severed sentence is deleted, a sentence in another note', () => {
  test.each([
    ['similar, and known to be old', SIMILAR, []],
    ['equal, and known to be old', LONG + plain(LINE), []],
    ['similar, with a link of its own', SIMILAR.replace('.', ' with [[Compost]].'), ['Diary.md']],
    ['similar, in a long note', LONG + SIMILAR, ['Diary.md']],
  ])('gets no link if it is %s', async (_what, diary, left) => {
    const world = await severed({ 'Diary.md': diary });
    world.write('Source.md', 'Keep.\n');
    world.edit('Diary.md', (text) => `${text}Bought seeds.\n`);
    expect(await inTheEnd(world, 'Diary.md')).toEqual([`${diary}Bought seeds.\n`, left]);
  });

  test('gets no link if it is an old one that was edited', async () => {
    const world = await severed({ 'Diary.md': SIMILAR });
    world.write('Source.md', 'Keep.\n');
    const edited = SIMILAR.replace('Monday', 'Friday');
    world.write('Diary.md', edited);
    expect(await inTheEnd(world, 'Diary.md')).toEqual([edited, ['Diary.md']]);
  });

  test('gets no link if it is a copy of an old one', async () => {
    const world = await severed({ 'Diary.md': SIMILAR });
    world.write('Source.md', 'Keep.\n');
    world.write('New.md', `Copied:\n${SIMILAR}`);
    expect(await inTheEnd(world, 'New.md')).toEqual([`Copied:\n${SIMILAR}`, []]);
  });

  test('gets no link if it is short and was typed while the first still stood', async () => {
    const world = await severed({ 'Source.md': 'Keep.\nTalked about the [[Mulch plan]].\n' });
    world.write('Diary.md', 'Talked about the Mulch plan.\n');
    await world.cycle();
    world.pass(1).write('Source.md', 'Keep.\n');
    world.edit('Diary.md', (text) => `${text}More.\n`);
    expect(await inTheEnd(world, 'Diary.md')).toEqual(['Talked about the Mulch plan.\nMore.\n', ['Diary.md']]);
  });

  test('gets the link if it is proved to have been pasted, also into a long note', async () => {
    const world = await severed({ 'Diary.md': LONG });
    const pasted = (line) => LONG.replace('Day 30', `A thought.\n\n${line.replace('This', 'Last')}\nDay 30`);
    world.write('Source.md', 'Keep.\n');
    world.write('Diary.md', pasted(plain(LINE)));
    expect(await inTheEnd(world, 'Diary.md')).toEqual([pasted(LINE), []]);
  });

  test('is no longer in doubt once the real sentence turns up', async () => {
    const world = await severed({ 'Diary.md': LONG + SIMILAR });
    world.write('Source.md', 'Keep.\n');
    world.edit('Diary.md', (text) => `${text}More.\n`);
    await world.cycle();
    world.pass(1).write('New.md', plain(LINE));
    expect(await inTheEnd(world, 'New.md')).toEqual([LINE, []]);
  });
});

test.each([
  ['similar', 'Read Mulch plan today or never.\n', []],
  ['equal', 'Read Mulch plan today.\n', ['Source.md']],
])('a sentence that is %s, and moves up into the place of a deleted one, gets no link', async (_what, next, left) => {
  const intro = 'A long first line, for the context.\n';
  const world = await severed({ 'Source.md': `${intro}Read [[Mulch plan]] today.\n${next}` });
  world.write('Source.md', intro + next);
  expect(await inTheEnd(world, 'Source.md')).toEqual([intro + next, left]);
});

describe('words in another shape are reported', () => {
  test.each([
    'Mulch\nplan',
    'Mulch\r\n> plan',
    'Mulch\n  plan',
    'Mulch  plan',
    'Mulch\u00a0plan',
    'mulch plan',
    'MULCH PLAN',
    'Mulch **plan**',
    '<b>Mulch</b> plan',
    'Mulch-plan',
  ])('%j', async (shape) => {
    const world = await severed();
    const text = `Keep.\n\n${LINE.replace('[[Mulch plan]]', shape)}`;
    world.write('Source.md', text);
    expect(await inTheEnd(world, 'Source.md')).toEqual([text, ['Source.md']]);
  });

  test('in the note that they were moved to', async () => {
    const world = await severed();
    const text = LINE.replace('[[Mulch plan]]', 'Mulch\nplan');
    world.write('Source.md', 'Keep.\n');
    world.write('New.md', text);
    expect(await inTheEnd(world, 'New.md')).toEqual([text, ['New.md']]);
  });

  test('although a copy of their sentence and another link to the note exist', async () => {
    const world = await severed({ 'Source.md': `# On [[Mulch plan]]\n${LINE}` });
    world.write('Copy.md', plain(LINE));
    await world.cycle();
    world.pass(1).edit('Source.md', (text) => text.replace('the Mulch plan', 'the Mulch\nplan'));
    expect(await inTheEnd(world, 'Copy.md')).toEqual([LINE, ['Source.md']]);
  });

  test('in a property', async () => {
    const world = await severed({
      'decay.config.json': '{ "snapshots": "journal", "sever": "all" }',
      'Source.md': '---\nup: "[[Mulch plan]]"\n---\nText.\n',
    });
    world.write('Source.md', '---\nup: mulch plan\n---\nText.\n');
    expect((await inTheEnd(world, 'Source.md'))[1]).toEqual(['Source.md']);
  });

  test('but not the same words in lower case in an unrelated sentence', async () => {
    const world = await severed({ 'Source.md': `Nobody needs a mulch plan.\n\n${LINE}` });
    world.write('Source.md', 'Nobody needs a mulch plan.\n');
    expect(await inTheEnd(world, 'Source.md')).toEqual(['Nobody needs a mulch plan.\n', []]);
  });
});

describe('a link with a pipe', () => {
  const PIPED = 'We follow [[Mulch plan|the plan]] for the garden this year.';
  const ESCAPED = PIPED.replace('|', '\\|');
  const table = (cell) => `| What | When |\n|---|---|\n| ${cell} | May |\n`;

  test.each([
    ['Source.md', table],
    ['Other.md', table],
    ['Source.md', (cell) => `> ${cell} | When\n> :-- | --:\n`],
  ])('is escaped when it returns into a table in %s, and is severed and undone exactly', async (name, shape) => {
    const world = await severed({ 'Source.md': `${PIPED}\n` });
    world.write('Source.md', 'Moved.\n');
    world.write(name, shape(plain(PIPED)));
    await world.cycle();
    world.pass(1).edit('Mulch plan.md', (text) => `${text}Used.\n`);
    await world.cycle();
    expect(world.text(name)).toBe(shape(ESCAPED));
    await world.engine.undo();
    expect(world.text(name)).toBe(shape(plain(PIPED)));
    expect(await inTheEnd(world, name)).toEqual([shape(ESCAPED), []]);

    world.pass(61).edit(name, (text) => `${text}\nMore.\n`);
    await world.cycle();
    expect(world.text(name)).toBe(`${shape(plain(PIPED))}\nMore.\n`);
    expect(await inTheEnd(world, name)).toEqual([`${shape(ESCAPED)}\nMore.\n`, []]);
  });

  test.each([
    ['stood in a table unescaped', table(`A long cell, in which ${PIPED}`)],
    ['stands below a table', `${table('x')}\n${PIPED}\n`],
  ])('returns as it was written if it %s', async (_where, text) => {
    const world = await severed({ 'Source.md': text });
    world.edit('Source.md', (now) => `Above.\n\n${now}`);
    expect(await inTheEnd(world, 'Source.md')).toEqual([`Above.\n\n${text}`, []]);
  });
});

test('a sentence that has moved once is still reported when it moves on and is wrapped', async () => {
  const world = await severed({ 'Diary.md': 'Start.\n' });
  world.write('Source.md', 'Keep.\n');
  world.edit('Diary.md', (text) => text + plain(LINE));
  await world.cycle();
  world.write('Diary.md', 'Start.\n');
  world.write('Third.md', plain(LINE).replace('Mulch plan', 'Mulch\nplan'));
  expect((await inTheEnd(world, 'Third.md'))[1]).toEqual(['Third.md']);
});
