import { dayOf, daysBetween } from '../base/dates';
import type { Sliced } from '../base/slices';
import { count } from '../base/words';
import type { Note } from '../decay/observe/survey';
import { obstacleOf } from '../decay/plan/compose';
import { reaches, type Standing } from '../decay/plan/standing';
import { phaseAt, type Phase } from '../decay/policy/phases';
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

/** Calendar days until the note may dissolve, or undefined if it never will. */
export function daysLeftOf(note: Note, standing: Standing, now: number): number | undefined {
  const time = reaches(standing, 3);
  return note.level === 3 || time === Infinity || obstacleOf(note) ? undefined : Math.max(0, daysBetween(now, time));
}

export function daysLeftText(days: number): string {
  return days === 0 ? 'Due now' : `${count(days, 'day')} left`;
}

/** The notes that dissolve soon, the most urgent first. */
export function* purgatoryOf({ survey: { now }, standings }: Assessment, within = PURGATORY_DAYS): Sliced<Doomed[]> {
  const doomed: Array<[number, Doomed]> = [];
  for (const [note, standing] of standings) {
    yield;
    const daysLeft = daysLeftOf(note, standing, now);
    if (daysLeft === undefined || daysLeft > within) continue;
    const { path, level } = note;
    const time = reaches(standing, 3);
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
