import { exists } from './folders';
import { linksTo, nameOf } from './play-links';

/** Lines that a person might type, and that resemble what Atropos or a linter writes into a stub. */
export const LOOKALIKES = [
  (name) => [`## ${name}++\n`],
  (name, words) => [`# ${name}?\n`, words],
  (name, words) => [`## ${name} 2\n`, words, `## ${name}\n`],
  (_name, words) => [`Summary: ${words}`],
  (_name, words) => [`Excerpt: ${words}`],
  (_name, words) => [`[Open the original invoice](https://example.com/42) ${words}`],
  (_name, words) => ['> [!note] Fossilized wood\n', `> ${words}`],
];

const pick = (list, index) => list[index % list.length];
const isShared = (play, note) => play.notes.some((other) => other !== note && other.lines.includes(note.lines[0]));

/** One of the fossils and the path of its original, after a cycle has brought back those that were in use. */
export async function someFossil(play, index) {
  await play.take({ kind: 'cycle', days: 0 });
  const fossils = play.notes.map((note) => ({ note, original: play.originalOf(note) }));
  return (
    pick(
      fossils.filter(({ original }) => original),
      index,
    ) ?? {}
  );
}

/** What a person may do to fossils, their originals and their names. Each takes a `Play` and the step. */
export const FOSSIL_STEPS = {
  /** A snapshot holds the original as it was archived, without the links that were rewritten in it since. */
  async deleteOriginal(play, { note: index, days }) {
    const { note, original } = await someFossil(play, index);
    if (!note || (play.hasGit && play.edited.has(original))) return;
    // A fossil whose name was taken is asked for below by the path of its original in the archive.
    if (play.hasGit && note.ownPath && !original.startsWith('_fossilized')) return;
    play.world.remove(original);
    note.isLost = !play.hasGit;
    await play.take({ kind: 'cycle', days });
    if (play.hasGit) await play.world.engine.revive([note.ownPath ? original : note.path]);
  },

  async quote(play, { note: index, other, isNew, isWhole, isDeleted }) {
    const { note, original } = await someFossil(play, index);
    if (!note || play.isKnownByBytes(original)) return;
    // Text that another note has too no longer proves an original that was moved and edited.
    if (play.edited.has(original) && !original.startsWith('_fossilized')) return;
    const lines = play.linesOf({ path: original }).filter((line) => line.trim() && note.lines.includes(line));
    const quoted = [play.sentence('nothing'), ...(isWhole ? lines : lines.slice(0, 1))];
    const into = play.at(other);
    if (isNew) play.create(`Daily${++play.serial}.md`, quoted);
    else if (into !== note && exists(play.world.root, into.path)) play.insert(into, Infinity, quoted, quoted);
    if (isDeleted && !play.hasGit) {
      play.world.remove(original);
      note.isLost = true;
    }
  },

  async moveOriginal(play, { note: index, how }) {
    const { note, original } = await someFossil(play, index);
    if (!note || play.isKnownByBytes(original)) return;
    // Bytes prove nothing once they have changed, and text that other notes have too may be a template's.
    const isUnproven = play.edited.has(original) || isShared(play, note);
    if (isUnproven && how !== 'moved') return;
    if (play.edited.has(original) && isShared(play, note)) return;
    const to = `Kept${++play.serial}/${how === 'renamed' ? `Thing${play.serial}` : nameOf({ path: original })}.md`;
    play.world.rename(original, to);
    if (play.edited.has(original) || how === 'edited') play.edited.add(to);
    if (how !== 'edited') return;
    const sentence = play.sentence('nothing');
    play.world.edit(to, (text) => text + sentence);
    note.lines = [...note.lines, sentence];
  },

  /** A new note takes a fossil's name. A link that is whole in a living note would go to it, so then the step is left out. */
  async reuse(play, { note: index, isNoticed }) {
    const { note } = await someFossil(play, index);
    if (!note || note.path.includes('(restored') || play.notes.some(({ ownPath }) => ownPath === note.path)) return;
    const { path } = note;
    const isLinked = (other) => exists(play.world.root, other.path) && linksTo(play.world.text(other.path), path);
    if (play.notes.some(isLinked)) return;
    const restored = (copy) => path.replace(/\.md$/, copy > 1 ? ` (restored ${copy}).md` : ' (restored).md');
    let copy = 1;
    while (play.notes.some((other) => other.path.toLowerCase() === restored(copy).toLowerCase())) copy++;
    play.moveInModel(note, restored(copy));
    note.ownPath = path;
    play.create(path, [play.sentence('nothing')]);
    if (isNoticed) await play.cycle({ days: 0 });
  },

  async renameFolder(play, { note: index, isInApp }) {
    await play.take({ kind: 'cycle', days: 0 });
    const { world } = play;
    const inFolders = play.notes.filter(({ path }) => path.includes('/'));
    const from = pick(inFolders, index)?.path.split('/')[0];
    if (!from || !exists(world.root, from)) return;
    const to = from.replace(/\d*$/, ++play.serial);
    const inside = inFolders.filter(({ path }) => path.startsWith(`${from}/`));
    const files = inside.filter(({ path }) => exists(world.root, path));
    if (!files.every((note) => note.path.startsWith('dir') || play.canRelink(note))) return;
    const isTold = isInApp || files.some((note) => isShared(play, note));
    const moves = files.map(({ path }) => ({ from: path, to: path.replace(from, to) }));
    world.rename(from, to);
    if (isTold) await world.engine.renamed([{ from, to, isFolder: true }, ...moves]);
    // Outside the app, only a note that moves with a folder tells where it went.
    for (const note of isTold || files.length > 0 ? inside : []) {
      const path = note.path.replace(from, to);
      if (files.includes(note)) play.relinkFiles(note.path, path);
      play.moveInModel(note, path);
      note.ownPath &&= note.ownPath.replace(from, to);
    }
    if (!isTold) await play.cycle({ days: 0 });
  },

  mimic(play, { note: index, form, isAbove }) {
    const stubs = play.notes.filter((note) => exists(play.world.root, note.path) && play.isStub(note));
    const note = pick(stubs, index);
    if (!note) return;
    const lines = LOOKALIKES[form](nameOf(note), play.sentence('nothing'));
    if (!play.endsAsWritten(note)) return play.insert(note, 0, lines, lines);
    const [above, below] = isAbove && !note.hasTypingAbove ? [lines, []] : [[], lines];
    play.world.edit(note.path, (text) =>
      above.length > 0
        ? text.replace(/^(?=> \[!fossil\])/m, () => `${above.join('')}\n`)
        : `${text}\n${below.join('')}`,
    );
    note.hasTypingAbove ||= above.length > 0;
    note.lines = [...note.lines, '\n', ...lines];
  },
};
