import fs from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { withEnglish } from '../src/base/english-json';
import { inEnglish, say, speak, t } from '../src/base/messages';
import { en } from '../src/locales/en/catalogue';

afterEach(() => speak(en));

const sourcesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => ({ name, text: fs.readFileSync(`${folder}/${name}`, 'utf8') }));
const SKIP = { code: 'skip.unreadable', cause: { code: 'file.only-in-icloud' } };

test('no two files of the catalogue have the same code, where one would silently win', () => {
  const codes = sourcesIn('src/locales/en').flatMap(
    ({ text }) => text.match(/(?<=^ {2}')[\w-]+\.[\w.-]+(?=':)/gm) ?? [],
  );
  expect(codes.toSorted()).toEqual(
    Object.keys(en)
      .filter((code) => code !== 'verbatim')
      .sort(),
  );
});

test('only the edges put a message into the language of the person', () => {
  const speakers = sourcesIn('src').filter(({ text }) =>
    /^import \{[^}]*\b(?:say|t)\b[^}]*\} from '.*\/messages'/m.test(text),
  );
  expect(new Set(speakers.map(({ name }) => name.split(/[\\/]/)[0]))).toEqual(
    new Set(['main.ts', 'obsidian', 'ui', 'web']),
  );
});

test('another catalogue words a message and its cause, while programs still get English and the code', () => {
  speak({ ...en, 'skip.unreadable': ({ cause }) => `${cause}: unlesbar`, 'file.only-in-icloud': 'nur in iCloud' });
  expect([say(SKIP), t('file.only-in-icloud')]).toEqual(['nur in iCloud: unlesbar', 'nur in iCloud']);
  const reason = 'it cannot be read (it is only in iCloud; download it)';
  expect(inEnglish(SKIP)).toBe(reason);
  expect(withEnglish({ skipped: [{ reason: SKIP }], held: SKIP, warnings: [SKIP] })).toEqual({
    skipped: [{ reason, code: 'skip.unreadable' }],
    held: reason,
    heldCode: 'skip.unreadable',
    warnings: [reason],
    warningsCodes: ['skip.unreadable'],
  });
});
