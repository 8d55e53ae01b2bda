import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { folderOrder } from '../scripts/folder-order.mjs';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: tseslint.parser },
  plugins: { atropos: { rules: { order: folderOrder } } },
  rules: { 'atropos/order': 'error' },
};

test.each([
  ['src/decay/plan/a.ts', "import { b } from '../../ledger/state';", 0],
  ['src/ledger/a.ts', "import type { B } from '../decay/observe/survey';", 1],
  ['src/engine/look/a.ts', "void import('../engine');", 1],
  ['src/cli/a.ts', "export * from '../obsidian/session';", 1],
  ['src/unlisted/a.ts', '', 1],
])('the order of folders, for %s with %s', (file, code, complaints) => {
  expect(new Linter().verify(code, config, file).map(({ ruleId }) => ruleId)).toEqual(
    Array(complaints).fill('atropos/order'),
  );
});
