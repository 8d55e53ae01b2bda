import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { atropos, mb, median, ms, notes, report, timeProcess, times } from './measure';
import { copyOf, generatedNotes, notesOf, writeVault } from './vaults';

const PEAK = [
  '--import',
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))',
];

function firstCycle(label, source, rounds) {
  const vault = writeVault(source, { git: true });
  const runs = Array.from({ length: rounds }, () => {
    const ours = copyOf(vault);
    const { time, stdout, stderr } = atropos(ours, ['run', '--yes', '--json'], PEAK);
    const written =
      spawnSync('git', ['-C', ours, 'diff', '--name-only'], { encoding: 'utf8', maxBuffer: 1 << 30 }).stdout.split('\n')
        .length - 1;
    const fossils = JSON.parse(stdout).changes.filter(({ to }) => to === 3).length;
    const floor = timeProcess(['bench/floor.mjs', copyOf(vault), written, fossils]).time;
    return { time, floor, peak: /peak (\d+)/.exec(stderr)[1] * 1024 };
  });
  const [time, floor, peak] = ['time', 'floor', 'peak'].map((key) => median(runs.map((run) => run[key])));
  report(`First cycle, ${label}`, `${ms(time)}, peak ${mb(peak)}`, ms(floor), times(time, floor));
  return time;
}

export function cycles({ sizes, vault: real }) {
  if (real) return void firstCycle(`${notes([...notesOf(real)].length)} of ${real}`, notesOf(real), 5);
  let smaller;
  for (const size of sizes) {
    const time = firstCycle(notes(size), generatedNotes(size), size > 20_000 ? 1 : 3);
    if (smaller)
      report(
        `First cycle, ${notes(size)} against ${notes(smaller.size)}`,
        ms(time),
        ms(smaller.time),
        times(time, smaller.time),
      );
    smaller = { size, time };
  }
}

export const FANS = {
  'One note with 5,000 links': (count) => [
    ['Hub.md', Array.from({ length: count }, (_, index) => `- See [[Note ${index}]] too\n`).join('')],
    ...Array.from({ length: count }, (_, index) => [`Note ${index}.md`, 'Text.\n']),
  ],
  '5,000 notes linking to one': (count) => [
    ['Hub.md', 'Text.\n'],
    ...Array.from({ length: count }, (_, index) => [`Note ${index}.md`, `- See [[Hub]] ${index}\n`]),
  ],
};

/** The restore comes after an edit of each source, so that every cut has to be found again by its context. */
export function fan(label, count, run = atropos) {
  const source = FANS[label](count);
  const isSource = (index) => (index === 0) === label.startsWith('One');
  const vault = writeVault(source, { ageOf: (index) => (isSource(index) ? 1 : 65) });
  spawnSync('sync');
  const sever = run(vault, ['run', '--yes']).time;
  for (const [name] of source.filter((_note, index) => isSource(index)))
    fs.writeFileSync(`${vault}/${name}`, `New line.\n${fs.readFileSync(`${vault}/${name}`)}`);
  const { time, stdout } = run(vault, ['revive', '--all', '--json']);
  if (JSON.parse(stdout).linksRestored !== count) throw new Error('Not every link was restored');
  return { sever, restore: time };
}

export function fans() {
  for (const label of Object.keys(FANS)) {
    const [small, large] = [1000, 5000].map((count) => fan(label, count));
    for (const step of ['sever', 'restore'])
      report(`${label}: ${step}, against 1,000`, ms(large[step]), ms(small[step]), times(large[step], small[step]));
  }
}
