import { dayOf, daysBetween } from '../base/dates';
import { ownFacts, type Note } from '../decay/observe/survey';
import { phaseOf, reaches, standingOf } from '../decay/plan/standing';
import type { Phase } from '../decay/policy/phases';
import type { Evidence } from '../ledger/events';
import { FOSSILIZED, type Level } from '../markdown/levels';
import type { Assessment } from './assessment';
import { daysLeftOf } from './purgatory';

/** One note as a row of a table. */
export interface NoteState {
  path: string;
  phase: Phase;
  level: Level;
  lastUse: string;
  evidence: Evidence;
  idleDays: number;
  dissolvesOn: string | null;
  tags: string[];
  openTasks: number;
  original: string | null;
}

export function noteStateOf({ survey, standings }: Assessment, note: Note): NoteState {
  const standing = standings.get(note) ?? standingOf(survey, note);
  const { tags, openTasks } = ownFacts(note);
  return {
    path: note.path,
    phase: phaseOf(note, standing),
    level: note.level,
    lastUse: dayOf(note.lastUse.when),
    evidence: note.lastUse.how,
    idleDays: daysBetween(note.lastUse.when, survey.now),
    dissolvesOn:
      daysLeftOf(note, standing, survey.now) === undefined
        ? null
        : dayOf(Math.max(survey.now, reaches(standing, FOSSILIZED))),
    tags,
    openTasks,
    original: note.original?.file.path ?? null,
  };
}
