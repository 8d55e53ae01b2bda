import fs from 'node:fs';
import { nodeHost } from '../src/cli/host/node-host';
import { createEngine } from '../src/service/create-engine';
import { report } from './measure';
import { DAY, generatedNotes, notesOf, put, seededRandom, writeVault } from './vaults';

const DAYS = 120;
const USED_A_WEEK = 20;
const WORDS = ['plugin', 'theme', 'template', 'calendar', 'zettelkasten'];

/** As the app's search counts: the notes whose name or text has the word. The archive is excluded, as the first run offers. */
function countsIn(vault, words) {
  const texts = [...notesOf(vault)].map(([name, bytes]) => `${name}\n${bytes}`.toLowerCase());
  return [texts.length, ...words.map((word) => texts.filter((text) => text.includes(word)).length)];
}

/** What is left in sight after four months with a cycle each week. */
export async function quiet({ vault: real }) {
  const notes = [...(real ? notesOf(real) : generatedNotes(4000))];
  const words = real ? WORDS : ['ceba', 'dice', 'fodi', 'gufo', 'hagu'];
  const counts = {};
  for (const stubs of ['always', 'linked']) {
    const random = seededRandom(5);
    const vault = writeVault(notes, { ageOf: () => DAYS });
    let now = Date.now() - DAYS * DAY;
    // A vault that is published would be held whole.
    put(vault, 'decay.config.json', JSON.stringify({ stubs, global: { holds: false } }), now);
    counts.before = countsIn(vault, words);
    const engine = createEngine({ ...nodeHost(vault), now: () => now++ });
    for (let day = DAYS % 7; day <= DAYS; day += 7) {
      now = Date.now() - (DAYS - day) * DAY;
      await engine.run({ consent: true });
      await engine.revive(
        Array.from({ length: USED_A_WEEK }, () => notes[Math.floor(random() * notes.length)][0]),
        'open',
      );
    }
    counts[stubs] = countsIn(vault, words);
    fs.rmSync(vault, { recursive: true });
  }
  ['Notes outside the archive', ...words.map((word) => `Hits for "${word}"`)].forEach((work, index) =>
    report(
      `${work} after ${DAYS} days`,
      `${counts.always[index]} with every stub, ${counts.linked[index]} with linked ones`,
      `${counts.before[index]} before`,
    ),
  );
}
