import fs from 'node:fs';
import { nodeHost } from '../src/cli/host/node-host';
import { createEngine } from '../src/service/create-engine';
import { mb, ms, report, times } from './measure';
import { inTurns, ordinaryWork } from './ordinary-day';
import { copyOf, DAY, generatedNotes, pathAt, put, seededRandom, writeVault } from './vaults';

const COUNT = 10_000;
const DAYS = 5 * 365;
const [OPENS, EDITS] = [25, 5];

/** Five years that end today. Half of each day's use goes to a few favourites, and half to any note. */
export async function years({ step }) {
  const random = seededRandom(3);
  const vault = writeVault(generatedNotes(COUNT), { ageOf: (index) => DAYS + (index % 120) });
  let now = Date.now() - DAYS * DAY;
  const engine = createEngine({ ...nodeHost(vault), now: () => now++ });
  const { ledger } = engine.context;
  const anyNote = () => pathAt(Math.floor(random() < 0.5 ? random() * COUNT : COUNT ** random() - 1));
  const sizeOf = () => [...ledger.files.values()].reduce((sum, { info }) => sum + info.size, 0);

  // The command runs with its clock set back to the simulated day.
  const workAt = (root, time) =>
    ordinaryWork(root, pathAt(0), 'ceba diwe', [
      '--import',
      `data:text/javascript,const now=Date.now;Date.now=()=>now()-${Date.now() - time}`,
    ]);
  let first;
  let largest = 0;
  for (let day = 0; day < DAYS; day++, now += DAY) {
    for (let open = 0; open < OPENS && day > 0; open++) {
      await ledger.append([{ type: 'use', id: ledger.state.at(anyNote()).id, when: now++, how: 'open' }], now);
    }
    for (const path of Array.from({ length: day > 0 ? EDITS : 0 }, anyNote))
      put(vault, path, `${fs.readFileSync(`${vault}/${path}`)}Day ${day}.\n`, now++);
    if (day % step !== 0 && day !== DAYS - 1) continue;
    await engine.run({ consent: true });
    largest = Math.max(largest, sizeOf());
    if (day >= 28) first ??= [copyOf(vault), now];
  }
  const [early, late] = inTurns(workAt(...first), workAt(copyOf(vault), now - DAY));
  report(
    `Ledger after five years of 10,000 notes, a cycle every ${step === 1 ? 'day' : `${step} days`}`,
    `${mb(sizeOf())}, at most ${mb(largest)}`,
  );
  late.forEach(([name, time], at) =>
    report(`${name}, after five years against the first month`, ms(time), ms(early[at][1]), times(time, early[at][1])),
  );
}
