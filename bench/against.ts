import { fan, FANS } from './cycles';
import { atropos, commandOf, compare, notes } from './measure';
import { edit, graph, start } from './plugin';
import { copyOf, generatedNotes, notesOf, writeVault } from './vaults';

function byBoth(label, work, { checkout, rounds }) {
  return compare(
    label,
    () => work(atropos),
    () => work(commandOf(checkout)),
    rounds,
  );
}

async function cycles({ sizes, vault: real, checkout, rounds: most }) {
  const firstCycle = (label, source, rounds) => {
    const vault = writeVault(source, { git: true });
    const work = (run) => ({ 'first cycle': run(copyOf(vault), ['run', '--yes', '--json']).time });
    return byBoth(label, work, { checkout, rounds });
  };
  if (real) return firstCycle(real, notesOf(real), most);
  for (const size of sizes) await firstCycle(notes(size), generatedNotes(size), size > 20_000 ? 1 : most);
}

async function fans(options) {
  for (const label of Object.keys(FANS)) await byBoth(label, (run) => fan(label, 5000, run), options);
}

/** The parts that can set this build against that of another checkout. */
export const AGAINST = { cycles, fans, start, edit, graph };
