import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { atropos, mb, median, ms, notes, report, timeProcess, times } from './measure';
import { generatedNotes, notesOf, scratch, writeVault } from './vaults';

const PEAK = [
  '--import',
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))',
];

/** Flushed first, so that neither side pays for writing the copy. */
function copyOf(vault) {
  const copy = scratch();
  fs.cpSync(vault, copy, { recursive: true, preserveTimestamps: true });
  spawnSync('git', ['-C', copy, 'status']);
  spawnSync('sync');
  return copy;
}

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
    return { ours, time, floor, peak: /peak (\d+)/.exec(stderr)[1] * 1024 };
  });
  const [time, floor, peak] = ['time', 'floor', 'peak'].map((key) => median(runs.map((run) => run[key])));
  report(`First cycle, ${label}`, `${ms(time)}, peak ${mb(peak)}`, ms(floor), times(time, floor));
  return { time, vault: runs[0].ours };
}

/** The second figure is for a cycle after a note was edited, which has to read the ledger and the index. */
export function quietCycles(vault, run = (args) => atropos(vault, args)) {
  const rounds = (work) => median(Array.from({ length: 5 }, work));
  run(['run', '--yes']);
  const floor = rounds(() => timeProcess(['bench/floor.mjs', vault]).time);
  const quiet = rounds(() => run(['run']).time);
  const afterChange = rounds(() => {
    fs.appendFileSync(`${vault}/Diary.md`, 'One more line.\n');
    return run(['run']).time;
  });
  return { floor, quiet, afterChange };
}

export function cycles({ sizes, vault: real }) {
  if (real) return void firstCycle(`${notes([...notesOf(real)].length)} of ${real}`, notesOf(real), 5);
  let smaller;
  for (const size of sizes) {
    const { time, vault } = firstCycle(notes(size), generatedNotes(size), size > 20_000 ? 1 : 3);
    if (smaller)
      report(
        `First cycle, ${notes(size)} against ${notes(smaller.size)}`,
        ms(time),
        ms(smaller.time),
        times(time, smaller.time),
      );
    smaller = { size, time };
    if (size > 20_000) continue;
    const { floor, quiet, afterChange } = quietCycles(vault);
    report(`Quiet cycle, ${notes(size)}`, ms(quiet), ms(floor), times(quiet, floor));
    report(
      `Cycle with nothing due after an edit, ${notes(size)}`,
      ms(afterChange),
      ms(floor),
      times(afterChange, floor),
    );
  }
}

/** The restore comes after an edit of each source, so that every cut has to be found again by its context. */
export function fans() {
  const SHAPES = {
    'One note with 5,000 links': (count) => [
      ['Hub.md', Array.from({ length: count }, (_, index) => `- See [[Note ${index}]] too\n`).join('')],
      ...Array.from({ length: count }, (_, index) => [`Note ${index}.md`, 'Text.\n']),
    ],
    '5,000 notes linking to one': (count) => [
      ['Hub.md', 'Text.\n'],
      ...Array.from({ length: count }, (_, index) => [`Note ${index}.md`, `- See [[Hub]] ${index}\n`]),
    ],
  };
  for (const [label, shape] of Object.entries(SHAPES)) {
    const isHubSource = label.startsWith('One');
    const [small, large] = [1000, 5000].map((count) => {
      const vault = writeVault(shape(count), { ageOf: (index) => ((index === 0) === isHubSource ? 1 : 65) });
      const sever = atropos(vault, ['run', '--yes']).time;
      for (const [name] of shape(count).filter((_note, index) => (index === 0) === isHubSource))
        fs.writeFileSync(`${vault}/${name}`, `New line.\n${fs.readFileSync(`${vault}/${name}`)}`);
      const { time, stdout } = atropos(vault, ['revive', '--all', '--json']);
      if (JSON.parse(stdout).linksRestored !== count) throw new Error('Not every link was restored');
      return { sever, restore: time };
    });
    for (const step of ['sever', 'restore'])
      report(`${label}: ${step}, against 1,000`, ms(large[step]), ms(small[step]), times(large[step], small[step]));
  }
}
