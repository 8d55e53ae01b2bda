import type { Look } from '../observe/survey';
import { endOfDay } from 'date-fns/endOfDay';
import { addDays } from 'date-fns/addDays';
import { startOfDay } from 'date-fns/startOfDay';
import { dayNumber } from '../../base/dates';
import { memoized } from '../../base/memo';
import type { Sliced } from '../../base/slices';
import { DISCONNECTED, FLAGGED, FOSSILIZED, type Level } from '../../markdown/levels';
import { inboundCounts } from '../observe/inbound';
import type { Note, Survey } from '../observe/survey';
import { obstacleOf } from './compose';
import { countEntering } from './plan';
import { reaches, type Standing, type Standings } from './standing';

type Phase = 1 | 2 | 3;
const PHASES = [3, 2, 1] as const;

/** The places that one phase has on each day, from today as day 0. */
class Calendar {
  private readonly taken: number[];
  /** For a full day, a later one that may not be. */
  private readonly next: number[] = [];

  constructor(
    private readonly pace: number,
    takenToday: number,
  ) {
    this.taken = [takenToday];
  }

  firstFree(from: number): number {
    let day = from;
    while ((this.taken[day] ?? 0) >= this.pace) day = this.next[day] ?? day + 1;
    if (day > from) this.next[from] = day;
    return day;
  }

  take(day: number): void {
    this.taken[day] = (this.taken[day] ?? 0) + 1;
  }
}

const calendarsOf = new WeakMap<Standings, { at: number; calendars: Map<Phase, Calendar> }>();

/**
 * Gives each note its turn for each phase, as daily cycles from `at` on would if no note were used.
 * A note that is due for more than it has a turn for takes the phase that has room.
 */
export function* addPace(look: Look, standings: Standings, at: number, deepest: Level): Sliced<void> {
  const { pace } = look.policy;
  if (pace === undefined) return;
  const queue = yield* inOrderOfTurn(look, standings);
  const today = dayNumber(at);
  const startOf = memoized(Infinity, (day: number): number => startOfDay(addDays(at, day)).getTime());
  const phases = PHASES.filter((phase) => phase <= deepest);
  const calendars = new Map(phases.map((phase) => [phase, new Calendar(pace, enteredOn(look, today, phase))]));
  calendarsOf.set(standings, { at, calendars });
  const days = new Map(queue.map(([note]) => [note, [Infinity, Infinity, Infinity]]));

  // What is due at this very moment goes before what comes due later today.
  for (const isNow of [true, false]) {
    for (const [phase, calendar] of calendars) {
      for (const [note, standing] of queue) {
        const own = days.get(note) ?? [];
        const due = reaches(standing, phase);
        const isWaiting = due > at || look.guards.open.has(note.path);
        if (note.level >= phase || due === Infinity || own[phase - 1] !== Infinity || (isNow && isWaiting)) continue;
        const day = calendar.firstFree(Math.max(0, dayNumber(due) - today));
        if ((isNow && day > 0) || day >= Math.min(...own.slice(phase))) continue;
        calendar.take(day);
        own[phase - 1] = day;
      }
      yield;
    }
  }
  for (const [note, standing] of queue) {
    const own = days.get(note) ?? [];
    const turn = (phase: Phase): number => {
      const day = Math.min(...own.slice(phase - 1));
      return note.level >= phase || day === 0 ? 0 : day === Infinity ? day : startOf(day);
    };
    standing.turns = [turn(FLAGGED), turn(DISCONNECTED), turn(FOSSILIZED)];
  }
}

/** The same for a cycle, which asks only whose turn it is on its day. No note that is due later competes for that. */
export function* addTurnsOfTheDay(survey: Survey, standings: Standings, at: number, deepest: Level): Sliced<void> {
  if (survey.policy.pace === undefined) return;
  const end = endOfDay(at).getTime();
  const isDue = ([{ level }, standing]: [Note, Standing]): boolean =>
    PHASES.some((phase) => phase > level && reaches(standing, phase) <= end);
  yield* addPace(survey, new Map([...standings].filter(isDue)), at, deepest);
}

/** The turns of a note that was used after these standings were made, and so is last in line. It spares a look at the whole vault. */
export function turnsAtTheEnd(standings: Standings, standing: Standing): Standing['turns'] {
  const { at = 0, calendars } = calendarsOf.get(standings) ?? {};
  const turn = (phase: Phase): number => {
    const due = reaches({ ...standing, turns: undefined }, phase);
    const day =
      due === Infinity ? undefined : calendars?.get(phase)?.firstFree(Math.max(0, dayNumber(due) - dayNumber(at)));
    return day === undefined ? Infinity : startOfDay(addDays(at, day)).getTime();
  };
  return (
    calendars && [
      Math.min(turn(FLAGGED), turn(DISCONNECTED), turn(FOSSILIZED)),
      Math.min(turn(DISCONNECTED), turn(FOSSILIZED)),
      turn(FOSSILIZED),
    ]
  );
}

/** The idlest first. Among those of one day: the oldest before the clock started, then the least linked. */
function* inOrderOfTurn(look: Look, standings: Standings): Sliced<Array<[Note, Standing]>> {
  const queue = [...standings].filter(([note, { exempt }]) => note.level < FOSSILIZED && !exempt && !obstacleOf(note));
  if (queue.length < 2) return queue;
  const inbound = yield* inboundCounts(look);
  const ranked = queue.map((entry) => {
    const [{ lastUse, history }] = entry;
    const before = lastUse.how === 'start' ? (history?.estimate?.when ?? lastUse.when) : lastUse.when;
    return { entry, idle: dayNumber(lastUse.when), before: dayNumber(before), links: inbound.get(entry[0]) ?? 0 };
  });
  yield;
  return ranked
    .sort(
      (a, b) =>
        a.idle - b.idle || a.before - b.before || a.links - b.links || (a.entry[0].path < b.entry[0].path ? -1 : 1),
    )
    .map(({ entry }) => entry);
}

/** By the cycles of every device. */
function enteredOn({ ledger }: Look, day: number, phase: Phase): number {
  const writes = [...ledger.cycles.values()]
    .filter(({ origin, undone }) => !undone && dayNumber(origin.at) === day)
    .flatMap(({ writes }) => [...writes.values()]);
  return countEntering(writes, phase);
}
