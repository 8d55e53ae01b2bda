import { expect } from 'vitest';
import { digest } from '../../src/base/digest';
import { failWrite } from './faults';
import { exists } from './folders';
import { World } from './world';

export const NAMES = ['Apple', 'Birch', 'Cedar', 'Daisy', 'Elder'];
export const FORMS = [
  (name) => `[[${name}]]`,
  (name) => `[[${name}|that one]]`,
  (name) => `[[${name}#Part]]`,
  (name) => `[see](${name}.md)`,
  (name) => `${name}`,
];
export const LINTS = [
  (text, name) => text.replace('---\n> ', `---\n\n# ${name}\n\n> `),
  (text) => text.replace(/ \^fossil-\w+/, ''),
  (text) => text.replace('Excerpt:', '**Excerpt:**').replace(/(Excerpt.*)\./, '$1…'),
  (text) => text.replace(/^(decay_level: 3\n)(status: .*\n)/m, '$2$1'),
];

const HEAD = /^---\n[^]*?---\n/;
const nameOf = ({ path }) => path.replace(/^.*\/|\.md$/g, '');

/** Plays a history on a real vault, and on `notes`, which are the same vault without Atropos. */
export class Play {
  serial = 0;
  notes = NAMES.map((name, index) => ({
    path: `${name}.md`,
    lines: [
      this.sentence('nothing'),
      this.sentence(`[[${NAMES[(index + 1) % 5]}]] and far from [[${NAMES[(index + 3) % 5]}|the other]]`),
    ],
  }));

  constructor(config) {
    const files = Object.fromEntries(this.notes.map(({ path, lines }, index) => [path, [index * 24, lines.join('')]]));
    this.world = new World(files, {
      config: { 'decay.config.json': JSON.stringify({ snapshots: 'journal', ...config }) },
    });
  }

  /** No two have a word in common, as against one sentence and its edit. */
  sentence(middle) {
    const word = () =>
      digest(String(++this.serial), 20)
        .replace(/[^a-z]/gi, '')
        .slice(0, 6)
        .toLowerCase();
    return `${word()} ${word()} ${word()} ${middle} ${word()} ${word()}.\n`;
  }

  at = (index) => this.notes[index % this.notes.length];
  isStub = ({ path }) => this.world.level(path) === 3;
  linesOf = ({ path }) => this.world.text(path).replace(HEAD, '').match(/.*\n/g);

  /** A fossil without a stub has no file to write in or to move, so such a step is left out. */
  async take(step) {
    const touched = { write: [step.note], revive: [], open: [], snooze: [], crash: [] }[step.kind] ?? [
      step.note,
      step.other,
    ];
    const isThere = touched.every((index) => index === undefined || exists(this.world.root, this.at(index).path));
    return isThere ? this[step.kind](step) : undefined;
  }

  days = ({ days }) => this.world.pass(days);
  cycle = ({ days = 40 }) => this.world.pass(days).cycle();
  revive = ({ note }) => this.world.engine.revive([this.at(note).path]);
  undo = () => this.world.engine.undo();

  write({ note, other, form, line }) {
    const sentence = this.sentence(FORMS[form](nameOf(this.at(other))));
    this.insert(this.at(note), line, [sentence], [sentence]);
  }

  /** The first line stays, so that each note has words of its own. */
  erase({ note: index, line }) {
    const note = this.at(index);
    if (!this.isStub(note)) this.editLines(note, (lines) => lines.toSpliced(line + 1, 1));
  }

  async carry({ note: index, other, line, isCopy, days }) {
    const note = this.at(index);
    const meant = note.lines[line + 1];
    if (this.isStub(note) || !meant?.trim()) return;
    const written = this.linesOf(note)[line + 1];
    if (!isCopy) this.erase({ note: index, line });
    if (days > 0) await this.cycle({ days });
    if (exists(this.world.root, this.at(other).path)) this.insert(this.at(other), 9, [written], [meant]);
  }

  duplicate({ note: index }) {
    const note = this.at(index);
    if (this.isStub(note)) return;
    const copy = { path: `Copy${++this.serial}.md`, lines: note.lines };
    this.world.write(copy.path, this.world.text(note.path));
    this.notes.push(copy);
  }

  async merge({ note: index, other }) {
    const [note, into] = [this.at(index), this.at(other)];
    if (note === into || this.isStub(note) || this.notes.length < 4) return;
    // A copy that is first seen as its source goes is that note, renamed.
    if (this.notes.some(({ path }) => path.startsWith('Copy'))) await this.world.engine.remember(undefined, () => []);
    this.insert(into, 9, this.linesOf(note), note.lines);
    this.world.remove(note.path);
    this.notes.splice(this.notes.indexOf(note), 1);
  }

  lint({ note: index, form }) {
    const note = this.at(index);
    if (this.isStub(note)) this.world.edit(note.path, (text) => LINTS[form](text, nameOf(note)));
  }

  async rename({ note: index, isInApp, isReused }) {
    const note = this.at(index);
    const { path } = note;
    await this.moveAll([[note, `dir/Moved${++this.serial}.md`]], isInApp, () => {
      if (!isReused) return;
      this.notes.push({ path, lines: [this.sentence('nothing')] });
      this.world.write(path, this.notes.at(-1).lines[0]);
    });
  }

  async swap({ note: index, other, isInApp }) {
    const [one, two] = [this.at(index), this.at(other)];
    if (one !== two)
      await this.moveAll(
        [
          [one, 'Aside.md'],
          [two, one.path],
          [one, two.path],
        ],
        isInApp,
      );
  }

  async crash(step) {
    const fault = failWrite(this.world, step.nth, true);
    await this[step.during](step).catch((error) => expect(fault.hasStruck, error.stack).toBe(true));
    await this.world.restart().engine.look();
  }

  /** The links are rewritten in every note, the archive's too. Only a rename in the app is told to the engine. */
  async moveAll(moves, isInApp, after = () => {}) {
    // Outside the app nothing tells a copy from its source, or follows a note that it has not seen.
    const isTold =
      isInApp ||
      moves.some(([note]) => this.notes.some((other) => other !== note && other.lines.includes(note.lines[0])));
    await this.world.engine.remember(undefined, () => []);
    for (const [note, to] of moves) {
      const [from, oldName] = [note.path, nameOf(note)];
      note.path = to;
      const relink = (text) => text.replace(new RegExp(`(\\[\\[|\\]\\()${oldName}\\b`, 'g'), `$1${nameOf(note)}`);
      this.world.rename(from, to);
      if (isTold) await this.world.engine.renamed([{ from, to }]);
      for (const [path, text] of Object.entries(this.world.tree()))
        if (relink(text) !== text) this.world.edit(path, relink);
      for (const other of this.notes) other.lines = other.lines.map(relink);
    }
    after();
    if (!isTold) await this.cycle({ days: 0 });
  }

  /** What is written into a stub comes back below the original, after a blank line. */
  insert(note, line, written, meant) {
    if (!this.isStub(note))
      return this.editLines(note, (lines, isMeant) => lines.toSpliced(line + 1, 0, ...(isMeant ? meant : written)));
    const gap = /Open the original.*\n$/.test(this.world.text(note.path)) ? ['\n'] : [];
    // Blank lines at the end of a stub are no typing, since linters add them.
    const typed = (lines) => lines.slice(0, lines.findLastIndex((line) => line.trim() !== '') + 1);
    this.world.edit(note.path, (text) => text + typed(written).join(''));
    note.lines = [...note.lines, ...gap, ...typed(meant)];
  }

  editLines(note, change) {
    const body = change(this.linesOf(note), false).join('');
    this.world.edit(note.path, (text) => (HEAD.exec(text)?.[0] ?? '') + body);
    note.lines = change(note.lines, true);
  }
}
