// Runs a TypeScript file of the project under Node 20, which cannot do that itself.
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const [entry] = process.argv.splice(2, 1);
const outfile = `.scratch/built/${basename(entry, '.ts')}.mjs`;
await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
  alias: { '#sha256': './src/cli/host/sha256.ts', '#crc32': './src/cli/host/crc32.ts' },
  logLevel: 'warning',
});
await import(pathToFileURL(outfile).href);
