import { expect, test } from 'vitest';
import { isTimestamp } from '../../src/decay/observe/timestamps';
import { World } from '../support/world';

test.each([
  '2026-01-11',
  '2026-01-11T10:00:05.123+01:00',
  '2026-01-11 10:00 +0100',
  '11.01.2026 10:00',
  '1/11/26, 9:05 PM',
  'Sunday, January 11th 2026, 10:00:00 am',
  'Sun 11 Jan 2026 10:00 GMT',
  '15 de octubre de 2023 12:00',
  '2026年1月11日',
  '[[2026-01-11]]',
  '202601111000',
  '1768000000000',
])('%s is a time', (value) => expect(isTimestamp('updated', value)).toBe(true));

test.each([
  ['Dune (2021)'],
  ['the budget for 2027'],
  ['1917'],
  ['45200'],
  ['1.2.3'],
  ['2026-01-11 oil filter'],
  ['2026-01-11, 45200'],
  [['2025-03-01', '2026-01-11']],
])('%j is no timestamp', (value) => expect(isTimestamp('seen', value)).toBe(false));

const TEXT =
  '---\nseen: Alien (1979)\n---\nModified: 2025-01-02\nVisited: 2025-03-01\n\nSee [[A/Plan]], [[B/Plan|that]] and ![[a.png]].\n';

async function levelAfter(change) {
  const world = new World({ 'Note.md': [35, TEXT], 'A/Plan.md': 'a', 'B/Plan.md': 'b', 'a.png': 'a', 'b.png': 'b' });
  await world.cycle();
  world.pass(1).edit('Note.md', (text) => change(text, world));
  await world.cycle();
  return world.level('Note.md');
}

test.each([
  ['a line of a log', (text) => `${text}- Changed: oil filter at 45200 km\n`],
  ['a sentence with a year', (text) => `${text}Updated: the budget for 2027\n`],
  ['a property with a year', (text) => text.replace('Alien (1979)', 'Dune (2021)')],
  ['a second date of one name', (text) => `${text}Visited: 2026-01-11\n`],
  ['a new list item that is a date', (text) => `${text}- Changed: 2026-01-11\n`],
  ['another picture', (text) => text.replace('a.png', 'b.png')],
  ['a link pointed to a namesake', (text) => text.replace('A/Plan', 'B/Plan')],
  ['a link made an embed', (text) => text.replace('[[A/', '![[A/')],
])('%s is use', async (_what, change) => expect(await levelAfter(change)).toBe(0));

test.each([
  ['a timestamp in the body', (text) => text.replace('2025-01-02', '2026-01-11 10:00')],
  [
    'a renamed picture',
    (text, world) => {
      world.rename('a.png', 'pond.png');
      return text.replace('a.png', 'pond.png');
    },
  ],
])('%s is not use', async (_what, change) => expect(await levelAfter(change)).toBe(1));
