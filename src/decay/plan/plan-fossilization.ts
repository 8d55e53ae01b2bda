import type { Message } from '../../base/messages';
import type { Sliced } from '../../base/slices';
import { FOSSILIZED } from '../../markdown/levels';
import { obstacleAt, type Skip } from '../observe/skip';
import type { Note, Survey } from '../observe/survey';
import { composePlan, type Aim, type Question } from './compose';
import { cycleObstacle, originalPathClaimer, severingRule } from './cycle-rules';
import { addDependencies } from './dependencies';
import { isConversion, type Plan } from './plan';
import { withStubs } from './plan-stubs';
import { holdAt, standingOf, type Standing, type Standings } from './standing';

/** A note that something depends on, and what that is. */
export interface HeldNote {
  path: string;
  reason: Message;
}

export interface FossilizationOptions {
  /** The paths of the held notes that a person has agreed to fossilize, or true for all. The others are skipped. */
  despiteHolds?: true | readonly string[];
  /** The notes that the snapshot lacks, which are therefore not changed. */
  unsaved?: ReadonlySet<string>;
}

export interface FossilizationPlan extends Plan {
  /** The chosen notes that are held, whether they are in the plan or not. */
  held: HeldNote[];
}

/** Fossilizes the notes that a person chose, whatever their clocks and the pace say, and changes nothing else. */
export function* planFossilization(
  survey: Survey,
  chosen: readonly Note[],
  { despiteHolds = [], unsaved }: FossilizationOptions = {},
): Sliced<FossilizationPlan> {
  const { now, ledger, guards } = survey;
  const standings = yield* standingsWithout(survey, new Set(chosen));
  const obstacle = (note: Note): Skip | undefined => cycleObstacle(survey, note, unsaved);
  const claimOriginalPath = originalPathClaimer(survey, now);
  const aims = new Map<Note, Aim>();
  const [held, skipped]: [HeldNote[], Skip[]] = [[], []];
  for (const note of chosen) {
    const standing = standings.get(note);
    if (!standing) continue;
    const { path, privacy, lastUse } = note;
    const hold = holdAt(standing, now)?.reason ?? guards.unreadable[0]?.reason;
    // Nobody's confirmation may put private text where Git would not protect it.
    const skip = obstacleAt(path, standing.exempt ?? (privacy?.staysHome ? hold : undefined)) ?? obstacle(note);
    if (!skip && hold) held.push({ path, reason: hold });
    const isAgreed = despiteHolds === true || despiteHolds.includes(path);
    const refusal = skip ?? obstacleAt(path, isAgreed ? undefined : hold);
    // It counts as idle from this moment, so that no use until now brings it back.
    const idleSince = Math.max(lastUse.when, ledger.time.forUse(now));
    if (refusal) skipped.push(refusal);
    else aims.set(note, { level: FOSSILIZED, originalPath: claimOriginalPath(note), idleSince });
    yield;
  }
  const isDue = severingRule(survey, standings, aims, ({ snoozedUntil }) => snoozedUntil <= now);
  const severs = (link: Question): boolean =>
    link.isCut || (link.target !== undefined && aims.has(link.target) && isDue(link));
  const plan = yield* withStubs(
    survey,
    yield* composePlan(survey, { aims, severs, obstacle, skipped, at: now }),
    obstacle,
  );
  return { ...plan, writes: plan.writes.filter((write) => !isConversion(write)), held };
}

/** The standings of the living notes once the chosen ones are out of use, so that those do not hold each other. */
function* standingsWithout(survey: Survey, chosen: ReadonlySet<Note>): Sliced<Standings> {
  const standings = new Map<Note, Standing>();
  for (const note of survey.notes.values()) {
    if (note.level === FOSSILIZED) continue;
    const standing = standingOf(survey, note);
    standings.set(note, chosen.has(note) ? { ...standing, due: [0, 0, 0], snoozedUntil: 0 } : standing);
    yield;
  }
  yield* addDependencies(survey, standings);
  return standings;
}
