import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failWrite } from '../support/faults';
import { seeded } from '../support/seeded';
import { World } from '../support/world';

const NAMES = ['Apple', 'Birch', 'Cedar', 'Daisy', 'Elder'];
const FORMS = [
  (name) => `[[${name}]]`,
  (name) => `[[${name}|that one]]`,
  (name) => `[[${name}#Part]]`,
  (name) => `[see](${name}.md)`,
  (name) => `${name}`,
];
const note = fc.nat(NAMES.length - 1);
const op = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const history = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: op('write', { note, target: note, form: fc.nat(FORMS.length - 1), line: fc.nat(5) }) },
    op('erase', { note, line: fc.nat(5) }),
    op('rename', { note, isInApp: fc.boolean() }),
    { weight: 4, arbitrary: op('cycle', { days: fc.constantFrom(0, 1, 31, 35, 62, 95) }) },
    op('days', { days: fc.constantFrom(10, 40) }),
    op('revive', { note }),
    op('undo'),
    {
      weight: 2,
      arbitrary: op('crash', {
        during: fc.constantFrom('cycle', 'undo', 'revive'),
        note,
        nth: fc.integer({ min: 2, max: 14 }),
      }),
    },
  ),
  { minLength: 5, maxLength: 22, size: 'max' },
);

/** Plays a history on a real vault, and on `model`, which is the same vault without Atropos. */
class Play {
  paths = NAMES.map((name) => `${name}.md`);
  model = NAMES.map(
    (name, index) =>
      `About ${name}, next to [[${NAMES[(index + 1) % 5]}]] and far from [[${NAMES[(index + 3) % 5]}|the other]].\n`,
  );
  reported = new Set();
  serial = 0;

  constructor(sever) {
    const files = Object.fromEntries(this.paths.map((path, index) => [path, [index * 24, this.model[index]]]));
    this.world = new World(files, { config: { 'decay.config.json': JSON.stringify({ snapshots: 'journal', sever }) } });
  }

  nameOf = (index) => this.paths[index].replace(/^.*\/|\.md$/g, '');
  heard = ({ skipped }) =>
    skipped.forEach(({ path, kind }) => kind === 'link' && this.reported.add(this.paths.indexOf(path)));
  days = ({ days }) => this.world.pass(days);
  cycle = async ({ days = 40 }) => this.heard(await this.world.pass(days).cycle());
  revive = async ({ note: index }) => this.heard(await this.world.engine.revive([this.paths[index]]));
  undo = async () => this.heard((await this.world.engine.undo()).summary);

  write({ note: index, target, form, line }) {
    const sentence = `Thought ${++this.serial * 7919} mentions ${FORMS[form](this.nameOf(target))} (${this.serial}) in passing.\n`;
    if (this.world.level(this.paths[index]) < 3)
      return this.editLines(index, (lines) => lines.toSpliced(line, 0, sentence));
    const gap = /\^fossil-\w+\n$/.test(this.world.text(this.paths[index])) ? '\n' : '';
    this.world.edit(this.paths[index], (text) => text + sentence);
    this.model[index] += gap + sentence;
  }

  erase({ note: index, line }) {
    if (this.world.level(this.paths[index]) < 3) this.editLines(index, (lines) => lines.toSpliced(line + 1, 1));
  }

  editLines(index, change) {
    const edit = (text) => change(text.match(/.*\n/g)).join('');
    this.world.edit(this.paths[index], (text) =>
      text.replace(/^(---\n[^]*?---\n)?([^]*)/, (_all, head = '', body) => head + edit(body)),
    );
    this.model[index] = edit(this.model[index]);
  }

  /** Obsidian rewrites the links in every note, the archive's too. Only on this device does it tell the plugin. */
  async rename({ note: index, isInApp }) {
    const [from, oldName] = [this.paths[index], this.nameOf(index)];
    const to = (this.paths[index] = `dir/${NAMES[index]}${++this.serial}.md`);
    const relink = (text) => text.replace(new RegExp(`(\\[\\[|\\]\\()${oldName}\\b`, 'g'), `$1${this.nameOf(index)}`);
    this.world.rename(from, to);
    if (isInApp) await this.world.engine.renamed([{ from, to }]);
    for (const [path, text] of Object.entries(this.world.tree()))
      if (relink(text) !== text) this.world.write(path, relink(text));
    this.model = this.model.map(relink);
    if (!isInApp) await this.cycle({ days: 0 });
  }

  async crash(step) {
    const fault = failWrite(this.world, step.nth, true);
    await this[step.during](step).catch((error) => expect(fault.hasStruck, error.stack).toBe(true));
    await this.world.restart().engine.look();
  }
}

test('after revive --all, any history equals the same one without Atropos, but for reported cuts', async () => {
  const holds = fc.asyncProperty(history, fc.constantFrom('inbound', 'all'), async (steps, sever) => {
    const play = new Play(sever);
    await play.cycle({ days: 0 });
    for (const step of steps) await play[step.kind](step);
    play.heard(await play.world.engine.reviveAll());

    expect(Object.keys(play.world.tree()).sort()).toEqual([...play.paths, 'decay.config.json'].sort());
    play.paths.forEach((path, index) => {
      const [lines, wanted] = [play.world.text(path).split('\n'), play.model[index].split('\n')];
      const isExcused = (line, at) =>
        play.reported.has(index) &&
        line.split('[').length < wanted[at]?.split('[').length &&
        line.slice(0, 11) === wanted[at].slice(0, 11);
      expect(
        lines.map((line, at) => (isExcused(line, at) ? wanted[at] : line)),
        path,
      ).toEqual(wanted);
    });
    play.world.remove('');
  });
  await fc.assert(holds, seeded(60));
});
