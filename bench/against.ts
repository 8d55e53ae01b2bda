import { fan, FANS } from './cycles';
import { atropos, median, ms, notes, report, timeProcess, times } from './measure';
import { copyOf, generatedNotes, notesOf, writeVault } from './vaults';

const ROUNDS = 11;

/** The cycles that write, by this build and by that of another checkout. */
export function against({ sizes, vault: real, checkout }) {
  const other = (vault, args) => timeProcess([`${checkout}/dist/atropos.js`, ...args, '--vault', vault]);
  // The machine's speed drifts, so the two take turns at going first, and the ratio is taken within each round.
  const compare = (label, work, rounds = ROUNDS) => {
    const pairs = Array.from({ length: rounds }, (_, round) =>
      round % 2 ? [work(other), work(atropos)].reverse() : [work(atropos), work(other)],
    );
    for (const step of Object.keys(pairs[0][0])) {
      const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side][step])));
      report(`${label}: ${step}`, ms(ours), ms(theirs), times(median(pairs.map(([a, b]) => a[step] / b[step])), 1));
    }
  };
  const firstCycle = (label, source, rounds) => {
    const vault = writeVault(source, { git: true });
    compare(label, (run) => ({ 'first cycle': run(copyOf(vault), ['run', '--yes', '--json']).time }), rounds);
  };
  if (real) return firstCycle(real, notesOf(real));
  for (const size of sizes) firstCycle(notes(size), generatedNotes(size), size > 20_000 ? 1 : ROUNDS);
  for (const label of Object.keys(FANS)) compare(label, (run) => fan(label, 5000, run));
}
