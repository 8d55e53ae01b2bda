import { readFile } from 'node:fs/promises';
import { builtinModules } from 'node:module';
import { build } from 'esbuild';

/** gray-matter without its `eval`, its second YAML parser, `fs` and `Buffer`: only its reading is used. */
const leanGrayMatter = {
  name: 'lean-gray-matter',
  setup(bundler) {
    bundler.onLoad({ filter: /gray-matter[\\/]lib[\\/]engines\.js$/ }, () => ({ contents: 'module.exports = {};' }));
    bundler.onLoad({ filter: /(?:gray|section)-matter[\\/].*\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8'))
        .replace("require('fs')", '{}')
        .replace(/Buffer\.from\(input\)/g, 'input'),
    }));
  },
};

const common = { bundle: true, target: 'es2022', logLevel: 'warning', plugins: [leanGrayMatter] };

// The plugin and the command are CommonJS, where an `import()` of the project's own code is evaluated on first use.
await Promise.all([
  build({
    ...common,
    entryPoints: ['src/main.ts'],
    outfile: 'main.js',
    format: 'cjs',
    platform: 'browser',
    minify: true,
    external: ['obsidian', 'electron', 'node:*', ...builtinModules],
  }),
  build({ ...common, entryPoints: ['src/web/main.tsx'], outfile: 'dist/web.js', minify: true }),
  build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/atropos.cjs',
    platform: 'node',
    mainFields: ['module', 'main'],
    banner: { js: '#!/usr/bin/env node' },
  }),
]);
