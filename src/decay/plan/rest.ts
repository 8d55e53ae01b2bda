import { endOfDay } from 'date-fns/endOfDay';
import { digest } from '../../base/digest';
import type { Sliced } from '../../base/slices';
import { ACTIVE } from '../../markdown/levels';
import type { Facts } from '../observe/facts';
import type { Skip } from '../observe/skip';
import { ownFacts, type Note, type Survey } from '../observe/survey';
import { blockedAt, composePlan, openObstacle } from './compose';
import { fileWrites, type Plan } from './plan';
import { standingOf, type Standings } from './standing';

/** The facts that only tell one wording from another. Any that is not named here counts as one that a plan reads. */
const WORDING: Partial<Record<keyof Facts, undefined>> = {
  hash: undefined,
  body: undefined,
  print: undefined,
  shape: undefined,
  gist: undefined,
  sentences: undefined,
  sample: undefined,
  places: undefined,
  mentions: undefined,
  drifted: undefined,
};

/**
 * A key for all that a plan reads of an active note, but for its last use. While the key stays, using the note
 * can only put things off. Other notes have none, and under a written report no note has.
 */
export function outlineOf(survey: Survey, note: Note, standing = standingOf(survey, note)): string | undefined {
  const { facts, level, privacy } = note;
  const isActive = level === ACTIVE && Math.min(...standing.due) > survey.now;
  if (!isActive || privacy || facts.marks || facts.problem || facts.lost || facts.isReworded || hasReports(survey))
    return undefined;
  const links = facts.links.map((link) => ({ ...link, at: undefined }));
  return digest(JSON.stringify({ ...facts, ...WORDING, links, openTasks: facts.openTasks > 0 }));
}

/** Whether the next cycle would say and do the same. It would not repeat that a link was given up, nor record a first consent. */
export function comesToRest({ ledger }: Survey, plan: Plan): boolean {
  const isAgreed = ledger.trusted || ledger.agreedPace !== undefined;
  return isAgreed && fileWrites(plan).length === 0 && !plan.skipped.some(({ kind }) => kind === 'link');
}

/** Until when a plan without writes stays so, if nothing is touched. */
export function restsUntil(survey: Survey, standings: Standings): number {
  const { guards, notes, now } = survey;
  // What could not be read just now may be readable in a moment.
  if ([...notes.values()].some((note) => note.file && ownFacts(note).hash === '')) return now;
  // Reports count days, a late ledger or original is looked for again, and a time in the future counts as now.
  const isUnsettled = ({ facts, original, lastUse, history }: Note): boolean =>
    (facts.stub !== undefined && !original) || Math.max(lastUse.when, history?.level?.origin.at ?? 0) >= now;
  const isDaily = hasReports(survey) || guards.unreadable.length > 0 || [...notes.values()].some(isUnsettled);
  let until = isDaily ? endOfDay(now).getTime() : Number.MAX_SAFE_INTEGER;
  for (const { due, turns = [], holds, snoozedUntil } of standings.values()) {
    for (const time of [...due, ...turns, snoozedUntil, ...holds.map((hold) => hold.until)])
      if (time > now) until = Math.min(until, time);
  }
  return until;
}

/** Changes no file, and records the cuts of edited notes as they stand now. */
export function planAtRest(survey: Survey): Sliced<Plan> {
  const obstacle = (note: Note): Skip | undefined => blockedAt(note) ?? openObstacle(survey, note);
  return composePlan(survey, { aims: new Map(), severs: ({ isCut }) => isCut, obstacle, skipped: [], at: survey.now });
}

function hasReports({ policy: { reports } }: Survey): boolean {
  return reports.purgatory || reports.digest;
}
