import { expect, test } from 'vitest';
import { t } from '../../src/base/messages';
import { markedParts } from '../../src/locales/marks';

test('an entry marks its own part, and nothing in a name is taken for a mark', () => {
  expect(markedParts(t('first-run-dialog.kept-folders', { folders: ['<b>A</b>', '**B**'] }))).toEqual([
    { words: 'Folders to keep for good: ', isMarked: false },
    { words: '<b>A</b>, **B**', isMarked: true },
    { words: '', isMarked: false },
  ]);
});

test('a notice names one note, and counts several', () => {
  const revived = (notes, links) => t('note-flow.revived', { which: { notes, name: 'Plan' }, links });
  expect(revived(1, 0)).toBe('Brought back "Plan".');
  expect(revived(1, 1)).toBe('Brought back "Plan", with 1 link.');
  expect(revived(1200, 2)).toBe('Brought back 1,200 notes, with 2 links.');
});
