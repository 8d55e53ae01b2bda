import { spawnSync } from 'node:child_process';

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];
export const ms = (time) => (time >= 1000 ? `${(time / 1000).toFixed(2)} s` : `${time.toFixed(time < 10 ? 1 : 0)} ms`);
export const mb = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;
export const times = (figure, floor) => `${(figure / floor).toFixed(2)}×`;
export const notes = (count) => `${count.toLocaleString('en-US')} notes`;

/** One line of the table. */
export function report(work, figure, floor = '', ratio = '') {
  console.log(`| ${[work, figure, floor, ratio].join(' | ')} |`);
}

// Loading extra certificates adds the same 50 ms to every process, which would flatter each ratio.
delete process.env.NODE_EXTRA_CA_CERTS;
// A copy of a vault is then the same device.
process.env.ATROPOS_DEVICE = 'bench';

/** A whole Node process, from its start to its exit. */
export function timeProcess(args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(stderr);
  return { time: performance.now() - start, stdout, stderr };
}

/** The command of a built checkout. */
export const commandOf =
  (checkout) =>
  (vault, args, node = []) =>
    timeProcess([...node, `${checkout}/dist/atropos.js`, ...args, '--vault', vault]);
export const atropos = commandOf('.');

/**
 * Reports a row for each of the times that both sides give by name. The machine's speed drifts, so the two take turns
 * at going first, and the ratio is taken within each round.
 */
export async function compare(label, ours, theirs, rounds) {
  const pairs = [];
  for (let round = 0; round < rounds; round++)
    pairs.push(round % 2 ? [await theirs(), await ours()].reverse() : [await ours(), await theirs()]);
  for (const step of Object.keys(pairs[0][0])) {
    const [figure, floor] = [0, 1].map((side) => ms(median(pairs.map((pair) => pair[side][step]))));
    const ratios = pairs.map(([a, b]) => a[step] / b[step]).sort((a, b) => a - b);
    // The true median lies between these two about nineteen times in twenty.
    const margin = Math.max(0, Math.round(rounds / 2 - Math.sqrt(rounds)) - 1);
    const range = [ratios[margin], ratios[rounds - 1 - margin]].map((ratio) => ratio.toFixed(2)).join(' to ');
    report(`${label}: ${step}`, figure, floor, times(median(ratios), 1) + (rounds > 5 ? ` (${range})` : ''));
  }
}

export async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
