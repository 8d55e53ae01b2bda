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

export const atropos = (vault, args, node = []) => timeProcess([...node, 'dist/atropos.js', ...args, '--vault', vault]);

export async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
