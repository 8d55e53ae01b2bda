import fs from 'node:fs';
import { atropos, median, ms, notes, report, timeProcess, times } from './measure';
import { generatedNotes, notesOf, writeVault } from './vaults';

const ROUNDS = 9;

/** Calls that each time one piece of an ordinary day's work, in the order in which to make them. `node` are Node's arguments. */
export function ordinaryWork(vault, note, query, node = []) {
  const run = (...args) => atropos(vault, args, node).time;
  const edit = () => fs.appendFileSync(`${vault}/${note}`, 'One more line.\n');
  let added = 0;
  // What a person does to a vault in a day: a new note, an edit, and a new link.
  const live = () => {
    fs.writeFileSync(`${vault}/New ${++added}.md`, `Thought ${added}.\n`);
    fs.appendFileSync(`${vault}/${note}`, `And see [[New ${added}]] for more.\n`);
  };
  for (let round = 0; round < 2; round++) {
    live();
    run('run', '--yes');
    run('search', query);
  }
  return {
    'Listing and statting the files': () => timeProcess(['bench/floor.mjs', vault]).time,
    "A real day's cycle": () => (live(), run('run')),
    'Search after one edit': () => (edit(), run('search', query)),
  };
}

/** The medians for each vault's work. They take turns, so that a slow minute of the machine falls on all. */
export function inTurns(...works) {
  const rounds = Array.from({ length: ROUNDS }, () => works.map((work) => Object.values(work).map((call) => call())));
  return works.map((work, vault) =>
    Object.keys(work).map((name, at) => [name, median(rounds.map((round) => round[vault][at]))]),
  );
}

/** After a first cycle. Of a real vault's notes, eleven in twelve are then fossils. */
export function decayedVault(real) {
  const source = [...(real ? notesOf(real) : generatedNotes(10_000))];
  const vault = writeVault(source, real ? { ageOf: (index) => (index % 12 > 0 ? 120 : index % 24 > 0 ? 65 : 5) } : {});
  atropos(vault, ['run', '--yes']);
  return { vault, note: source[0][0], label: `${notes(source.length)}${real ? ` of ${real}` : ''}` };
}

export function day({ vault: real }) {
  const { vault, note, label } = decayedVault(real);
  const [[[, floor], ...rows]] = inTurns(ordinaryWork(vault, note, real ? 'calendar plugin' : 'ceba diwe'));
  for (const [name, time] of rows) report(`${name}, ${label}`, ms(time), ms(floor), times(time, floor));
}
