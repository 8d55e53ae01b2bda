import { dayOf, daysBetween } from '../base/dates';
import type { Message } from '../base/messages';
import type { Sliced } from '../base/slices';
import type { Note } from '../decay/observe/survey';
import { obstacleOf } from '../decay/plan/compose';
import { reaches, type Standing } from '../decay/plan/standing';
import { phaseAt, type Phase } from '../decay/policy/phases';
import { DISCONNECTED, FOSSILIZED } from '../markdown/levels';
import { folderOf, nameOf } from '../markdown/paths';
import type { Assessment } from './assessment';

export const PURGATORY_DAYS = 30;
export const LAST_DAYS = 7;

export interface Doomed {
  path: string;
  name: string;
  folder: string;
  phase: Phase;
  dissolvesOn: string;
  daysLeft: number;
}

/** Calendar days until the note may be fossilized, or undefined if it never will. */
export function daysLeftOf(note: Note, standing: Standing, now: number): number | undefined {
  const time = reaches(standing, FOSSILIZED);
  return note.level === FOSSILIZED || time === Infinity || obstacleOf(note)
    ? undefined
    : Math.max(0, daysBetween(now, time));
}

export function daysLeftText(days: number): Message {
  return days === 0 ? { code: 'countdown.due-now' } : { code: 'countdown.days-left', days };
}

/** The notes that will soon be fossilized, the most urgent first. */
export function* purgatoryOf({ survey: { now }, standings }: Assessment, within = PURGATORY_DAYS): Sliced<Doomed[]> {
  const doomed: Array<[number, Doomed]> = [];
  for (const [note, standing] of standings) {
    yield;
    const daysLeft = daysLeftOf(note, standing, now);
    if (daysLeft === undefined || daysLeft > within) continue;
    const { path, level } = note;
    const time = reaches(standing, FOSSILIZED);
    doomed.push([
      time,
      {
        path,
        name: nameOf(path),
        folder: folderOf(path),
        phase: phaseAt(level),
        dissolvesOn: dayOf(Math.max(time, now)),
        daysLeft,
      },
    ]);
  }
  doomed.sort(([a], [b]) => a - b);
  yield;
  return doomed.map(([, entry]) => entry);
}

/** A note whose inbound links are about to be severed. */
export interface Losing extends Pick<Doomed, 'path' | 'name' | 'folder' | 'phase'> {
  disconnectsOn: string;
  daysLeft: number;
}

/** The notes that will be disconnected within a week, except those that will also be fossilized by then. */
export function* losingLinks({ survey: { now }, standings }: Assessment): Sliced<Losing[]> {
  const losing: Losing[] = [];
  for (const [note, standing] of standings) {
    yield;
    const { path, level } = note;
    const time = Math.max(now, reaches(standing, DISCONNECTED));
    if (
      level >= DISCONNECTED ||
      time === Infinity ||
      obstacleOf(note) ||
      (daysLeftOf(note, standing, now) ?? Infinity) <= LAST_DAYS
    )
      continue;
    const daysLeft = daysBetween(now, time);
    if (daysLeft <= LAST_DAYS)
      losing.push({
        path,
        name: nameOf(path),
        folder: folderOf(path),
        phase: phaseAt(level),
        disconnectsOn: dayOf(time),
        daysLeft,
      });
  }
  return losing.sort((a, b) => a.daysLeft - b.daysLeft);
}

/** A row of Purgatory. `on` and `daysLeft` say when the note is disconnected or fossilized, whichever its section is about. */
export type Warned = Omit<Doomed, 'dissolvesOn'> & { on: string; isUrgent: boolean };

/** Each note once, under the heading of what happens to it first. */
export function sectionsOf(
  doomed: readonly Doomed[],
  losing: readonly Losing[],
): Array<[title: Message, notes: Warned[]]> {
  const lose = new Set(losing.map(({ path }) => path));
  const rows = doomed.map((note): Warned => ({ ...note, on: note.dissolvesOn, isUrgent: note.daysLeft <= LAST_DAYS }));
  const sections: Array<[Message, Warned[]]> = [
    [{ code: 'countdown.fossilized-within', days: LAST_DAYS }, rows.filter(({ isUrgent }) => isUrgent)],
    [
      { code: 'countdown.disconnected-within', days: LAST_DAYS },
      losing.map((note) => ({ ...note, on: note.disconnectsOn, isUrgent: false })),
    ],
    [
      { code: 'countdown.fossilized-within', days: PURGATORY_DAYS },
      rows.filter(({ path, isUrgent }) => !isUrgent && !lose.has(path)),
    ],
  ];
  return sections.filter(([, notes]) => notes.length > 0);
}
