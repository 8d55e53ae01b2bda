import { expect, test } from 'vitest';
import { atropos, atroposAnswered } from '../support/command';
import { exists, JOURNAL_ONLY, levelOf, makeVault, textOf, treeOf } from '../support/folders';

const FILES = {
  ...JOURNAL_ONLY,
  'Done/Plan.md': 'The plan, as it was agreed.\n',
  'Done/Result.md': 'What came of it.\n',
  'Fossil.md': [95, 'Nobody wants this.\n'],
};

function cycled() {
  const vault = makeVault(FILES);
  atropos(vault, ['run', '--yes']);
  return vault;
}

test.each([
  [['run'], () => makeVault(FILES), (vault) => levelOf(vault, 'Fossil.md') === 3],
  [['fossilize', 'Done/'], cycled, (vault) => levelOf(vault, 'Done/Plan.md') === 3],
  [['delete', 'Fossil'], cycled, (vault) => !exists(vault, 'Fossil.md')],
])('%j asks in a terminal, and acts only on a yes', (args, prepare, isDone) => {
  const vault = prepare();
  const before = treeOf(vault);
  expect(atropos(vault, args)).toMatchObject({ status: 3, stderr: expect.stringContaining('--yes') });
  expect(atroposAnswered(vault, args, 'n')).toMatchObject({ status: 3, stderr: expect.stringContaining('[y/N]') });
  expect(treeOf(vault)).toEqual(before);

  expect(atroposAnswered(vault, args, 'y').status).toBe(0);
  expect(isDone(vault)).toBe(true);
});

test('delete refuses a living note, and puts a fossil in the trash under its own name', () => {
  const vault = cycled();
  expect(atropos(vault, ['delete', 'Plan', '--yes']).status).toBe(2);
  expect(atropos(vault, ['delete', 'Fossil', '--yes']).status).toBe(0);
  expect(textOf(vault, '.trash/Fossil.md')).toBe('Nobody wants this.\n');
  expect(textOf(vault, 'Done/Plan.md')).toBe(FILES['Done/Plan.md']);
});
