import { createHash } from 'node:crypto';
import { chmod, readdir, readFile, rm } from 'node:fs/promises';
import { build } from 'esbuild';
import { COMMON_OPTIONS, PLUGIN_OPTIONS } from './scripts/bundle-options.mjs';

/** Changes with any source file or package, so that no build trusts the caches of another. */
async function buildId() {
  const sources = (await readdir('src', { recursive: true })).filter((name) => /\.tsx?$/.test(name));
  const hash = createHash('sha256');
  for (const file of ['package.json', 'package-lock.json', ...sources.map((name) => `src/${name}`).sort()])
    hash.update(await readFile(file));
  return hash.digest('hex').slice(0, 16);
}

const release = { minify: true, define: { ATROPOS_BUILD: JSON.stringify(await buildId()) } };

await rm('dist', { recursive: true, force: true });
// An `import()` is evaluated on first use in the plugin's one file, and only then read in the command's chunks.
await Promise.all([
  build({ ...PLUGIN_OPTIONS, ...release }),
  build({ ...COMMON_OPTIONS, ...release, entryPoints: ['src/web/main.tsx'], outfile: 'dist/web.js' }),
  build({
    ...COMMON_OPTIONS,
    ...release,
    entryPoints: { atropos: 'src/cli/main.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    format: 'esm',
    splitting: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    // Some of the bundled packages are CommonJS, and require Node's modules.
    banner: {
      js: "#!/usr/bin/env node\nconst require = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
    },
  }),
]);
await chmod('dist/atropos.js', 0o755);
