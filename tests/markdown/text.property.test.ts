import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AtroposError } from '../../src/base/errors';
import { parseSelector } from '../../src/decay/policy/selector';
import { severAll } from '../../src/markdown/anchor';
import { sentenceAt, sentencesFor } from '../../src/markdown/cut-sentence';
import { applyEdits, invert } from '../../src/markdown/edit';
import { decode, encode } from '../../src/markdown/encoding';
import { TextError } from '../../src/markdown/errors';
import { excerptOf } from '../../src/markdown/excerpt';
import { findBlock, readProperties } from '../../src/markdown/frontmatter';
import { locateCuts } from '../../src/markdown/locate';
import { mark, unmark } from '../../src/markdown/marks';
import { inertLine } from '../../src/markdown/plain-text';
import { readStub } from '../../src/markdown/read-stub';
import { linksAt, scanBody } from '../../src/markdown/scan';
import { sentencesOf } from '../../src/markdown/sentences';
import { isSeverable, severEdit } from '../../src/markdown/sever';
import { writeStub } from '../../src/markdown/stub';
import { seeded } from '../support/seeded';

const madeOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));
const markdown = madeOf(
  // prettier-ignore
  ['[[A]]', '[[A|b c]]', '[[d/A#H]]', '[t](A.md)', '![[A]]', '[[', ']]', '[', ']', '(', ')', '|', '#', '^', '!', '\\', '`', '```', '~~~', '$', '$$', '%%', '<!--', '-->',
   '<%', '%>', '<div>', '<', '>', '> ', '- ', '1. ', '    ', '\t', '\n', '\n', '\n\n', '\r\n', ' ', ' ', 'word', 'A', '*', '_', ':', 'é', '😀', '---'],
  30,
);
const yaml = madeOf(
  // prettier-ignore
  ['a: 1\n', 'b: "x"\n', 'list:\n', '  - item\n', '- top\n', 'text: |\n', 'keep: |+\n', 'fold: >-\n', '  more\n', '\n', '# note\n', '  # note\n', 'c: [1,\n', ' 2]\n', '{\n', '}\n',
   '"q": 1,\n', '? k\n', ': v\n', 'd: &x 1\n', 'e: *x\n', '...\n', 'f: \'open\n', 'shut\'\n', '  g: 1\n', 'h: 1\r\n', '\t', '%YAML 1.2\n', 'decay_levels: 1\n', 'i:\n'],
  6,
);

function unlessRefused(check) {
  try {
    check();
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
  }
}

test('the scanner gives true offsets, and severing adds no tag and can be taken back', () => {
  const holds = fc.property(markdown, (text) => {
    const { links, tags } = scanBody(text);
    for (const { at, source } of links) expect(text.slice(at, at + source.length)).toBe(source);
    const severings = links.filter(isSeverable).map((link) => ({ ...severEdit(text, link), target: 'id' }));
    const severed = severAll(text, severings);
    expect(applyEdits(severed.text, invert(severings))).toBe(text);
    if (/^[^`$%<\\]*$/.test(text)) expect(scanBody(severed.text).tags.length).toBeLessThanOrEqual(tags.length);
    const mends = locateCuts(severed.text, severed.cuts, true).map(({ at, source, cut }) => ({
      at,
      remove: source,
      insert: cut.link,
    }));
    expect(applyEdits(severed.text, mends)).toBe(text);
  });
  fc.assert(holds, seeded(3000));
});

test('marks change no other property or byte, or are refused', () => {
  const note = fc
    .tuple(fc.constantFrom('', '\uFEFF'), fc.option(yaml), markdown, fc.boolean())
    .map(([bom, block, body, isCrlf]) => {
      const text = bom + (block === null ? '' : `---\n${block}---\n`) + body;
      return isCrlf ? text.replace(/\r?\n/g, '\r\n') : text;
    });
  const holds = fc.property(note, (text) => {
    let marked;
    unlessRefused(() => (marked = applyEdits(text, mark(text, { level: 1, since: '2026-01-01' }))));
    if (marked === undefined) return;
    expect(readProperties(marked)).toEqual({ ...readProperties(text), decay_level: '1', decay_since: '2026-01-01' });
    const block = findBlock(text);
    expect(applyEdits(marked, unmark(marked, block !== undefined && block.yamlStart === block.yamlEnd))).toBe(text);
  });
  fc.assert(holds, seeded(3000));
});

test('any bytes that decode also encode to themselves', () => {
  const bytes = fc
    .tuple(fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]), fc.uint8Array({ maxLength: 12 }))
    .map(([mark, rest]) => Uint8Array.from([...mark, ...rest]));
  const holds = fc.property(bytes, (given) =>
    unlessRefused(() => expect(encode(decode(given).text, decode(given).encoding)).toEqual(given)),
  );
  fc.assert(holds, seeded(2000));
});

test('a stub holds one link and no tag whatever its sentence was made from, and reads back untouched', () => {
  const holds = fc.property(
    markdown,
    fc.constantFrom((text) => excerptOf(text, { hasSentence: (key) => key < 'M', hasValue: () => false }), inertLine),
    (text, sentenceOf) => {
      const sentence = sentenceOf(text) || '(no text)';
      const stub = writeStub({
        sentence,
        isExcerpt: true,
        original: '_fossilized/2026-01/A.fossil.md',
        day: '2026-01-01',
        aliases: [],
      });
      const { links, tags, opaque } = scanBody(stub);
      expect([links.length, tags, opaque]).toEqual([1, [], []]);
      expect(readStub(stub, readProperties(stub))).toMatchObject({ sentence, added: undefined, properties: undefined });
    },
  );
  fc.assert(holds, seeded(2000));
});

const subject = { path: 'a/B.md', phase: 'active', tags: ['x'], properties: { s: ['v'] }, openTasks: 0 };

test('a selector is either understood or refused with a message', () => {
  const source = madeOf(
    [
      'tag:',
      'path:',
      'phase:',
      'has:',
      's:',
      'x',
      'v',
      '1',
      '*',
      '**',
      '?',
      '[',
      '\\',
      '/',
      '&',
      '+',
      '!',
      '(',
      ')',
      '"',
      ' ',
      ':',
      '__proto__',
      'constructor',
      '.',
    ],
    12,
  );
  const holds = fc.property(source, (text) => {
    try {
      expect(typeof parseSelector(text)(subject)).toBe('boolean');
    } catch (error) {
      if (!(error instanceof AtroposError)) throw error;
    }
  });
  fc.assert(holds, seeded(3000));
});

test('a selector means what the same logic means in plain code', () => {
  const { any } = fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(['tag:x', true], ['tag:y', false], ['s:V', true], ['path:a/*', true], ['has:open-tasks', false]),
      tie('any').map(([text, value]) => [`!${text}`, !value]),
      fc
        .tuple(tie('any'), tie('any'), tie('any'))
        .map(([a, b, c]) => [`(${a[0]} + ${b[0]}&${c[0]})`, a[1] || (b[1] && c[1])]),
    ),
  }));
  fc.assert(
    fc.property(any, ([text, value]) => parseSelector(text)(subject) === value),
    seeded(500),
  );
});

test('any of the links that a scan found read the same from their offsets alone', () => {
  const holds = fc.property(markdown, fc.nat(), (text, choice) => {
    const wanted = scanBody(text).links.filter((_link, index) => (choice >> index) % 2 === 0);
    const found = linksAt(
      text,
      wanted.map(({ at }) => at),
    );
    for (const link of wanted)
      expect(found.find(({ at }) => at === link.at)).toEqual({ ...link, fixed: expect.any(Boolean) });
  });
  fc.assert(holds, seeded(5000));
});

test('the sentences around some passages say the same of them as those of the whole text', () => {
  const long = 'a sentence of more than five words';
  const prose = madeOf(['One', 'two words', long, ' ', '. ', '\n', '\n', '\r\n', '\r', '- ', '# ', '[[A]]'], 60);
  const passages = fc.array(fc.tuple(fc.nat(), fc.nat(12)), { minLength: 1, maxLength: 3 });
  const holds = fc.property(prose, passages, (text, picks) => {
    const starts = picks.map(([place]) => place % (text.length + 1)).sort((a, b) => a - b);
    const places = starts.map((at, index) => ({
      at,
      words: text.slice(at, Math.min(at + picks[index][1], starts[index + 1] ?? Infinity)),
    }));
    const described = (sentences) => places.map(({ at, words }) => sentenceAt(sentences, at, words));
    expect(described(sentencesFor(text, places))).toEqual(described(sentencesOf(text)));
  });
  fc.assert(holds, seeded(3000));
});
