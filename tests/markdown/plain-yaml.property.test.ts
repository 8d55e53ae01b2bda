import fc from 'fast-check';
import { FAILSAFE_SCHEMA, load } from 'js-yaml';
import { expect, test } from 'vitest';
import { readPlainYaml } from '../../src/markdown/plain-yaml';
import { seeded } from '../support/seeded';

const mostly = (usual, odd) =>
  fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 12 }, { arbitrary: odd, weight: 1 });
const anyCharacter = fc.oneof(
  fc.integer({ min: 0, max: 0xff }).map((code) => String.fromCharCode(code)),
  fc.constantFrom('\u2028', '\u2029', '\uFEFF', '\uFFFE', '\uD83D', '\u3000', ': ', ' #', '- ', '---', '...'),
);
const words = fc
  .array(mostly(['a', 'null', '007', 'é', '語', ' ', '-', '/', ', ', '_', '😀'], anyCharacter), { maxLength: 4 })
  .map((parts) => parts.join(''));
const scalar = fc.oneof(
  words,
  words.map((text) => `"${text}"`),
);
const gap = mostly([' '], fc.constantFrom('', '  ', '\t'));
const key = mostly([...'abcdefgh', 'x-y', 'null'], fc.constantFrom('__proto__', 'constructor', '1', '<<', 'a b', ' a'));
const item = (indent) =>
  fc
    .tuple(mostly([indent], fc.constantFrom('', ' ', '    ', '\t')), gap, scalar)
    .map(([lead, space, value]) => `${lead}-${space}${value}\n`);
const property = fc
  .tuple(
    key,
    gap,
    fc.oneof(
      fc.constant(''),
      scalar,
      words.map((text) => `[${text}]`),
    ),
    fc.constantFrom('', '  ').chain((indent) => fc.oneof(fc.constant([]), fc.array(item(indent), { maxLength: 3 }))),
  )
  .map(([name, space, value, items]) => `${name}:${space}${value}\n${items.join('')}`);

test('whatever is read as plain YAML is what the parser reads, in the same order', () => {
  let taken = 0;
  const agrees = fc.property(fc.array(property, { minLength: 1, maxLength: 3 }), (properties) => {
    const yaml = properties.join('');
    const plain = readPlainYaml(yaml);
    if (plain === undefined) return;
    taken++;
    expect(JSON.stringify(plain)).toBe(JSON.stringify(load(yaml, { schema: FAILSAFE_SCHEMA })));
  });
  fc.assert(agrees, seeded(10_000));
  expect(taken).toBeGreaterThan(1000);
});

test('the usual frontmatter, and the keys that Atropos adds, are plain', () => {
  expect(readPlainYaml('tags: [a, b c]\naliases:\n  - "x: y"\n  -\nempty:\ndecay_since: 2026-01-10\n')).toEqual({
    tags: ['a', 'b c'],
    aliases: ['x: y', null],
    empty: null,
    decay_since: '2026-01-10',
  });
});
