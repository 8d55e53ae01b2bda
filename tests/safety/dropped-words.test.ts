import { expect, test } from 'vitest';
import { droppedWords } from '../../src/engine/write/dropped-words';
import { writeStub } from '../../src/markdown/stub';
import { wordMarks } from '../../src/markdown/typed-in-stub';
import { originalOf } from '../support/folders';
import { World } from '../support/world';

test.each([
  ['One two.\n', 'two,\r\nONE', []],
  ['go go go\n', 'go go\n', ['go']],
  ['Same line\nSame line\n', 'Same line\n', ['Same', 'line']],
  ['Größe 花园 🌱\n', 'Größe 花\n', ['园', '🌱']],
  ['---\ndecay_level: 1\ndecay_since: 2020-01-02\n---\nText\n', 'Text\n', []],
  ['---\ndecay_level: 1 # mine\n---\ndecay_since: then\n', '', ['mine', 'decay', 'since', 'then']],
])('from %j to %j drops %j', (before, after, dropped) => {
  expect(droppedWords({ before, left: [after], excused: { passages: [] } })).toEqual(dropped);
});

const ORIGINAL = '---\naliases: [Shed]\ntags: [a]\n---\nPaint the shed green.\n';
const PATH = '_fossilized/2020-01/Note.fossil.md';
const SENTENCE = 'A plan for the shed.';
const STUB = writeStub({ original: PATH, day: '2020-01-02', aliases: ['Shed'], sentence: SENTENCE, isExcerpt: false });
const droppedFrom = (before, said) =>
  droppedWords({
    before,
    original: ORIGINAL,
    left: [ORIGINAL],
    excused: { passages: [], stub: { names: ['Note'], originals: [PATH], said } },
  });

test.each([
  ['nothing', STUB, []],
  ['a heading with the name, twice', `${STUB}# Note\n# Note\n`, ['Note']],
  ['a heading that resembles the name', `${STUB}## Note++\n`, ['Note']],
  ["the stub's own words", `${STUB}Summary: open the original plan\n`, ['Summary', 'open', 'the', 'original', 'plan']],
  ["the original's words", `${STUB}Paint green\n`, ['Paint', 'green']],
  ['words behind the sentence', STUB.replace('shed.', 'shed. Buy oil'), ['Buy', 'oil']],
  ['a property', STUB.replace('status', 'tags: [a, b]\nstatus'), ['b']],
  ['a comment', STUB.replace('decay_level: 3', 'decay_level: 3 # why'), ['why']],
])('of a stub with %s added, only what Atropos wrote is excused', (_what, stub, dropped) => {
  expect(droppedFrom(stub, wordMarks(SENTENCE)).sort()).toEqual(dropped.sort());
  // The ledger has no marks for a private note.
  expect(droppedFrom(stub, undefined).sort()).toEqual(dropped.sort());
});

test('a property that was given to the Purgatory note stays when the note is rewritten', async () => {
  const config = { 'decay.config.json': '{ "snapshots": "journal", "purgatory_note": true }' };
  const world = new World({ 'Soon.md': [70, 'x'], 'Later.md': [10, 'y'] }, { config });
  await world.cycle();
  world.edit('PURGATORIO.md', (text) => text.replace('---\n', '---\ncssclasses: wide\n'));
  const before = world.text('PURGATORIO.md');
  await world.pass(60).cycle();
  expect(world.text('PURGATORIO.md')).not.toBe(before);
  expect(world.text('PURGATORIO.md')).toContain('cssclasses: wide');
});

test('links that are glued to other words are severed and restored', async () => {
  const text = 'foo[[Old]]bar, [[Old|a]][[Old|b]] and 花[[Old]]园𝒳[x](Old.md)𝒳.\n';
  const world = new World({ 'Old.md': [65, 'x\n'], 'Src.md': [1, text] });
  expect(await world.cycle()).toMatchObject({ linksSevered: 5, skipped: [] });
  await world.engine.reviveAll();
  expect(world.text('Src.md')).toBe(text);
});

test('an original stays although a note with its fingerprint has replaced the stub, if a property would be lost', async () => {
  const world = new World({ 'Note.md': [95, '---\nmodified: by Anna in 2020\n---\nText.\n'] });
  await world.cycle();
  const original = originalOf(world.root, 'Note.md');
  world.pass(1).write('Note.md', 'Text.\n');
  await world.cycle();
  expect(world.text(original)).toContain('Anna');
});
