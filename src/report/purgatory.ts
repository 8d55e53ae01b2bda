import { dayOf, daysBetween } from '../base/dates';
import type { Sliced } from '../base/slices';
import { count } from '../base/words';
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

export function daysLeftText(days: number): string {
  return days === 0 ? 'Due now' : `${count(days, 'day')} left`;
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

/** Those that are fossilized within the same days are left to `purgatoryOf`. */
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

/** A row of Purgatory: `on` and `daysLeft` are of what its section tells. */
export type Warned = Omit<Doomed, 'dissolvesOn'> & { on: string; isUrgent: boolean };

/** Each note once, under the heading of what happens to it first. */
export function sectionsOf(
  doomed: readonly Doomed[],
  losing: readonly Losing[],
): Array<[title: string, notes: Warned[]]> {
  const lose = new Set(losing.map(({ path }) => path));
  const rows = doomed.map((note): Warned => ({ ...note, on: note.dissolvesOn, isUrgent: note.daysLeft <= LAST_DAYS }));
  const sections: Array<[string, Warned[]]> = [
    [`Fossilized within ${LAST_DAYS} days`, rows.filter(({ isUrgent }) => isUrgent)],
    [
      `Disconnected within ${LAST_DAYS} days`,
      losing.map((note) => ({ ...note, on: note.disconnectsOn, isUrgent: false })),
    ],
    [`Fossilized within ${PURGATORY_DAYS} days`, rows.filter(({ path, isUrgent }) => !isUrgent && !lose.has(path))],
  ];
  return sections.filter(([, notes]) => notes.length > 0);
}
