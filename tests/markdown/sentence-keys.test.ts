import { expect, test } from 'vitest';
import { lettersKey, sentencesOf } from '../../src/markdown/sentences';

// Ledgers hold these keys. With other ones, the cuts that they have would lose their sentences.
test.each([
  ['- [ ] The **Garden** needs water. Rain is late!', ['6-32 CZuWV 4', '34-47 kx7PU 3'], 'THFF_'],
  ['# Crème Brûlée', ['2-14 OUxjt 2'], 'OUxjt'],
  ['Сад ждёт дождя — с утра.', ['0-24 SMkiE 5'], 'SMkiE'],
  ['我喜欢番茄。 See [[Seeds]] 🌱', ['0-5 bt0bw 2.5', '7-23 1G5pZ 2'], 'g6uW8'],
  ['[[Only a link]]', ['0-15 9VJEK 1'], 'WSQUf'],
])('the keys of %j stay as they were stored', (text, sentences, letters) => {
  expect(sentencesOf(text).map(({ start, end, key, words }) => `${start}-${end} ${key} ${words}`)).toEqual(sentences);
  expect(lettersKey(text)).toBe(letters);
});
