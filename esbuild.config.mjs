import { createHash } from 'node:crypto';
import { chmod, readdir, readFile, rm } from 'node:fs/promises';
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

/** Changes with any source file or package, so that no build trusts the caches of another. */
async function buildId() {
  const sources = (await readdir('src', { recursive: true })).filter((name) => /\.tsx?$/.test(name));
  const hash = createHash('sha256');
  for (const file of ['package.json', 'package-lock.json', ...sources.map((name) => `src/${name}`).sort()])
    hash.update(await readFile(file));
  return hash.digest('hex').slice(0, 16);
}

const common = {
  bundle: true,
  target: 'es2022',
  logLevel: 'warning',
  plugins: [leanGrayMatter],
  define: { ATROPOS_BUILD: JSON.stringify(await buildId()) },
};

await rm('dist', { recursive: true, force: true });
// An `import()` is evaluated on first use in the plugin's one file, and only then read in the command's chunks.
await Promise.all([
  build({
    ...common,
    entryPoints: ['src/main.ts'],
    outfile: 'main.js',
    format: 'cjs',
    platform: 'browser',
    // Older iPhones refuse a whole file for one such pattern, even in a dependency's unused code.
    supported: { 'regexp-lookbehind-assertions': false },
    minify: true,
    external: ['obsidian', 'electron', '@codemirror/*', 'node:*', ...builtinModules],
  }),
  build({ ...common, entryPoints: ['src/web/main.tsx'], outfile: 'dist/web.js', minify: true }),
  build({
    ...common,
    entryPoints: { atropos: 'src/cli/main.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    format: 'esm',
    splitting: true,
    minify: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    // Some of the bundled packages are CommonJS, and require Node's modules.
    banner: {
      js: "#!/usr/bin/env node\nconst require = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
    },
  }),
]);
await chmod('dist/atropos.js', 0o755);
