// The least that any program must do. `VAULT` lists and stats the files. `VAULT REWRITES COPIES` also
// reads every note, runs one `git log` and one `git status`, and writes that many files.
import fs from 'node:fs';

const [root, rewrites, copies] = process.argv.slice(2);
const files = [];
const folders = [root];
for (const folder of folders) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.name.startsWith('.')) continue;
    if (entry.isDirectory()) folders.push(path);
    else if (fs.statSync(path).isFile()) files.push(path);
  }
}

if (rewrites !== undefined) {
  const { execFileSync } = await import('node:child_process');
  for (const args of [
    ['log', '--name-only', '--format=%at'],
    ['status', '--porcelain'],
  ])
    execFileSync('git', ['-C', root, ...args], { maxBuffer: 1 << 30 });
  fs.mkdirSync(`${root}/copies`);
  for (const [index, path] of files.filter((file) => file.endsWith('.md')).entries()) {
    const text = fs.readFileSync(path, 'utf8');
    if (index < rewrites) fs.writeFileSync(path, `---\ndecay_level: 1\n---\n${text}`);
    if (index < copies) fs.writeFileSync(`${root}/copies/${index}.md`, text);
  }
}
