import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const DAY = 86_400_000;
export const AGES = [5, 35, 65, 95];
export const scratchRoot = fs.mkdtempSync(path.join(os.tmpdir(), 'atropos-bench-'));
process.on('exit', () => fs.rmSync(scratchRoot, { recursive: true, force: true }));

export const scratch = () => fs.mkdtempSync(path.join(scratchRoot, 'vault-'));

export function seededRandom(seed = 1) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

const SYLLABLES = 'ba ce di fo gu ha je ki lo mu na pe ri so tu va we xi yo zu an el in or'.split(' ');
const wordAt = (rank) => [...(rank + 24).toString(24)].map((digit) => SYLLABLES[parseInt(digit, 24)]).join('');

/** From 30,000 made-up words, a few common and most rare, as in real text. */
export const randomWord = (random) => wordAt(Math.floor(30_000 ** random()) - 1);

export const nameAt = (index) => `${wordAt(index + 600)} ${wordAt(index % 977)}`;
export const pathAt = (index) => `Folder ${index % 40}/${nameAt(index)}.md`;

/** `[path, text]` for notes of about 1 kB with three links each, a third of them to a few hubs. */
export function* generatedNotes(count) {
  const random = seededRandom();
  const words = (amount) => Array.from({ length: amount }, () => randomWord(random)).join(' ');
  for (let index = 0; index < count; index++) {
    const targets = [random() * count, (index + 1 + random() * 50) % count, count ** random() - 1].map((target) =>
      nameAt(Math.floor(target)),
    );
    const head = index % 2 ? `---\ntags: [${wordAt(index % 50)}]\nstatus: open\n---\n` : '';
    yield [
      pathAt(index),
      `${head}# ${nameAt(index)}\n\n${targets.map((target) => `${words(25)} [[${target}]] ${words(25)}.\n`).join('\n')}`,
    ];
  }
}

/** The same for the notes of a real vault, which is only read. */
export function* notesOf(vault) {
  for (const name of fs.readdirSync(vault, { recursive: true }).sort()) {
    if (name.endsWith('.md') && !/(?:^|\/)(?:\.|_fossilized)/.test(name))
      yield [name, fs.readFileSync(path.join(vault, name))];
  }
}

export function put(root, name, text, time) {
  const file = path.join(root, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
  fs.utimesSync(file, time / 1000, time / 1000);
}

/** A quarter of the notes is due for each phase. With `git` they are committed, and otherwise snapshots are off. */
export function writeVault(notes, { git = false, ageOf = (index) => AGES[(index + (index >> 2)) % 4] } = {}) {
  const root = scratch();
  let index = 0;
  for (const [name, text] of notes) put(root, name, text, Date.now() - ageOf(index++) * DAY);
  put(
    root,
    '.obsidian/plugins/atropos/data.json',
    JSON.stringify({ started: true, snapshots: git ? 'git' : 'journal' }),
    Date.now(),
  );
  const run = (...args) =>
    execFileSync(
      'git',
      ['-C', root, '-c', 'user.name=Bench', '-c', 'user.email=bench@example.invalid', '-c', 'gc.auto=0', ...args],
      { stdio: 'ignore' },
    );
  if (git) for (const args of [['init'], ['add', '-A'], ['commit', '-m', 'Notes']]) run(...args);
  return root;
}

/** Flushed first, so that neither side pays for writing the copy. */
export function copyOf(vault) {
  const copy = scratch();
  fs.cpSync(vault, copy, { recursive: true, preserveTimestamps: true });
  spawnSync('git', ['-C', copy, 'status']);
  spawnSync('sync');
  return copy;
}
