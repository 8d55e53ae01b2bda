import { expect, test } from 'vitest';
import { severAll } from '../../src/markdown/anchor';
import { applyEdits } from '../../src/markdown/edit';
import { locateCuts } from '../../src/markdown/locate';
import { scanBody } from '../../src/markdown/scan';
import { severEdit } from '../../src/markdown/sever';

/** Severs every link to Python, and gives the edited text with the links that are found in it. */
function mended(text, edited) {
  const links = scanBody(text).links.filter(({ destination }) => destination === 'Python');
  const { cuts } = severAll(
    text,
    links.map((link) => ({ ...severEdit(text, link), target: 'id' })),
  );
  return applyEdits(
    edited,
    locateCuts(edited, cuts, false).map(({ at, source, cut }) => ({ at, remove: source, insert: cut.link })),
  );
}

const SENTENCE = 'See [[Python]] for the script.\n';

test.each([
  [SENTENCE, 'See [[Python]] for the new script.\n'],
  [SENTENCE, 'For the script, see [[Python]].\n'],
  [SENTENCE, '> - [x] See **[[Python]]** for the script, which Anna wrote.\n'],
  ['We follow the [[Python]] plan for the garden.\n', 'We follow the [[Python]] approach now.\n'],
  ['See [[Python]].\n', 'Also see [[Python]].\n'],
  ['- [[Python]]: a language\n', '- [[Python]]: what the robots speak\n'],
  ['# Tools\n- Ruby\n- [[Python]]\n', '# Tools\n- [[Python]]\n- Ruby\n'],
  ['# Tools\n- [[Python]]\n', '# Tools\n- [[Python]] is next\n'],
  ['| [[Python]] | slow |\n', '| [[Python]] | slow, but pleasant |\n'],
  ['[[Ruby]] [[Python]] [[Ruby]]\n', '[[Gem]] [[Python]] [[Gem]]\n'],
  ['我们用[[Python]]写这个脚本。\n', '我们现在用[[Python]]写这个脚本。\n'],
  ['Ruby/[[Python]] for the script\n', 'Either Ruby/[[Python]] for the script\n'],
])('the link in %j returns to %j', (text, wanted) => {
  expect(mended(text, wanted.replaceAll('[[Python]]', 'Python'))).toBe(wanted);
});

test.each([
  ...[
    'See https://example.com/Python for the script.',
    'See https://example.com/?q=Python for the script.',
    'See Python.org for the script.',
    'See ~/code/Python for the script.',
    'See me@Python for the script.',
    'See #Python for the script.',
    'See #lang/Python for the script.',
    'See `Python` for the script.',
    'See my_Python_file for the script.',
    'See [the Python docs](https://example.com) for the script.',
    'We saw the Monty Python film.',
    'The zoo keeps a Python for the children.',
    'See Python bite the keeper.',
  ].map((line) => [SENTENCE, `${line}\n`]),
  ['First this. See [[Python]] here. Then that.\n', 'First this. We adore Monty Python. Then that.\n'],
  ['[[Python]]\n', 'Python is a snake.\n'],
  ['# Tools\n- [[Python]]\n', '# Snakes\n- Adder\n- Python\n'],
  ['# Tools\n- [[Python]]\n', '# Tools\n- Monty Python\n'],
])('the link in %j is not put into %j', (text, edited) => {
  expect(mended(text, edited)).toBe(edited);
});
