import { describe, expect, test } from 'vitest';
import { linksOf } from '../../src/decay/observe/describe-text';
import { applyEdits } from '../../src/markdown/edit';
import { inertLine } from '../../src/markdown/plain-text';
import { createResolver } from '../../src/markdown/resolve';
import { scanBody } from '../../src/markdown/scan';
import { isSeverable, severEdit } from '../../src/markdown/sever';

const severed = (text) =>
  applyEdits(
    text,
    scanBody(text)
      .links.filter(isSeverable)
      .map((link) => severEdit(text, link)),
  );

describe('severing', () => {
  test.each([
    ['[[Old]] [[dir/Old]] [[Old.md]] [[Old#^id]] [[oLD]]', 'Old Old Old Old oLD'],
    ['[[Old#Part]] [[Old#A#B]]', 'Old > Part Old > A > B'],
    ['[[Old|text]] [text](Old.md) [**bold**](<Old idea.md> "title")', 'text text **bold**'],
    ['| [[Old\\|text]] |', '| text |'],
    ['[[Old|# not a heading]]', '\\# not a heading'],
    ['[[1. Intro]]', '1\\. Intro'],
    ['- [[Old|- not a list]]', '- \\- not a list'],
    ['#[[Topic]]', '\\#Topic'],
    ['>#[[Topic]]', '>\\#Topic'],
    ['[[Old|a *b* c]]', 'a \\*b\\* c'],
    ['[[snake_case]] costs [[$5]]', 'snake_case costs $5'],
    ['- item\n\t- [[Old]]\n> [!note]\n> [[Old]]', '- item\n\t- Old\n> [!note]\n> Old'],
  ])('%j becomes %j', (text, plain) => expect(severed(text)).toBe(plain));

  test.each([
    '`[[Old]]` ``a ` [[Old]]``',
    '```\n[[Old]]\n```',
    '````\n```\n[[Old]]\n```\n````',
    '> ```\n> [[Old]]\n> ```',
    '- item\n  ```\n  [[Old]]\n  ```',
    'text\n\n    [[Old]]',
    '$[[Old]]$ $$\n[[Old]]\n$$',
    '%% [[Old]] %%\n\n%%\n\n[[Old]]\n\n%%',
    '<!-- [[Old]] -->',
    '[[about [[Old]]]]',
    '<% tp.file.include("[[Old]]") %>',
    '![[Old]] ![alt](Old.md)',
    '\\[[Old]] [web](https://example.com/Old.md)',
  ])('%j is never rewritten', (text) => expect(severed(text)).toBe(text));
});

test('a property links only where its whole value is a link', () => {
  const text = '---\nup: "[[A]]"\nsee:\n  - "[[B|b]]"\n  - about [[C]]\n---\n[[D]]';
  expect(linksOf(text).map(({ destination, property }) => [destination, property])).toEqual([
    ['A', 'up'],
    ['B', 'see'],
    ['D', undefined],
  ]);
});

test.each([
  ['only', 'x/S.md', 'deep/er/Only.md'],
  ['Plan', 'b/S.md', 'Plan.md'],
  ['Twin', 'b/S.md', 'b/Twin.md'],
  ['Twin', 'S.md', 'b/Twin.md'],
  ['../long/Twin', 'b/S.md', 'long/Twin.md'],
  ['./Plan', 'b/S.md', 'b/Plan.md'],
  ['er/Only', 'S.md', 'deep/er/Only.md'],
  ['Cafe\u0301', 'S.md', 'Café.md'],
  ['v1.2', 'S.md', 'v1.2.md'],
  ['../../Plan', 'b/S.md', undefined],
  ['r/Only', 'S.md', undefined],
])('[[%s]] in %s leads to %s', (link, source, path) => {
  const resolve = createResolver([
    'Plan.md',
    'b/Plan.md',
    'b/Twin.md',
    'long/Twin.md',
    'deep/er/Only.md',
    'Café.md',
    'v1.2.md',
  ]);
  expect(resolve(link, source)?.path).toBe(path);
});

test('nothing comes alive in a sentence', () => {
  const line = inertLine(
    'See [[A]] ![[B]] [c](d.md) #tag <img src=x> <% run() %> `= this.x` `$= dv` key:: v\n> [!note] %% $x$ https://a.example ^id',
  );
  expect(scanBody(line)).toMatchObject({ links: [], tags: [], opaque: [] });
  expect(line).not.toMatch(/[\n`<[]|::|:\/\/|%%|\^/);
});
