// npm run set-version -- 2.2.0
import { readFileSync, writeFileSync } from 'node:fs';

const [version = ''] = process.argv.slice(2);
if (!/^\d+\.\d+\.\d+$/.test(version)) {
  console.error('Give a version of three numbers, as in: npm run set-version -- 2.2.0');
  process.exit(2);
}

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const [manifest, lock] = [read('manifest.json'), read('package-lock.json')];
const files = {
  'package.json': { ...read('package.json'), version },
  'package-lock.json': { ...lock, version, packages: { ...lock.packages, '': { ...lock.packages[''], version } } },
  'manifest.json': { ...manifest, version },
  'versions.json': { ...read('versions.json'), [version]: manifest.minAppVersion },
};
for (const [file, content] of Object.entries(files)) writeFileSync(file, `${JSON.stringify(content, null, 2)}\n`);
console.log(`Set ${version}. Commit it, and push the tag ${version} to release.`);
