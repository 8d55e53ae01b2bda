import { dayOf, daysBetween } from '../base/dates';
import { say } from '../base/messages';
import { capitalized, count } from '../base/words';
import type { Note, Survey, Use } from '../decay/observe/survey';
import { obstacleOf, obstacleToRestoring } from '../decay/plan/compose';
import { holdAt, levelAt, phaseOf, reaches, standingOf, type Standing } from '../decay/plan/standing';
import { phaseAt, type Phase } from '../decay/policy/phases';
import type { Evidence } from '../ledger/events';
import { DECAYED_LEVELS, DISCONNECTED, FOSSILIZED, type Level } from '../markdown/levels';
import type { Assessment } from './assessment';
import { daysLeftOf } from './purgatory';
import { stepName } from './status';

/** Why a note is where it is. */
export interface Why {
  path: string;
  phase: Phase;
  level: Level;
  lastUse: { day: string; idleDays: number; how: Evidence; evidence: string };
  rule: { days: [number, number, number]; skipPhases: readonly number[]; sources: string[] };
  /** Under earned time. */
  earned?: { daysUsed: number; factor: number };
  /** Where the pace makes it wait, how many notes enter each phase a day. */
  pace?: number;
  exempt?: string;
  held?: string;
  snoozedUntil?: string;
  problem?: string;
  original?: string;
  daysLeft?: number;
  /** What happens if nobody uses it, in order. `due` means at the next cycle. */
  next: Array<{ phase: Phase; day: string; due: boolean }>;
}

const EVIDENCE: Record<Evidence, string> = {
  marks: 'its decay_since property said so when Atropos first saw it',
  property: 'its date property said so when Atropos first saw it',
  modified: "that was the file's modified time when Atropos first saw it",
  commit: 'that was its last Git commit when Atropos first saw it',
  new: 'it appeared in the vault',
  open: 'it was opened',
  edit: 'it was edited',
  link: 'another note got a new link to it',
  revive: 'it was revived or spared',
  revisit: 'it was revisited in Daily Recall',
  agent: 'an agent used it',
  keys: 'its decay keys were removed',
  start: 'the clock was started',
  return: 'it came back into the vault',
  embed: 'a note that embeds it came back',
  other: 'a newer Atropos recorded a use of it',
};

export function evidenceOf({ how, by }: Pick<Use, 'how' | 'by'>): string {
  if (by === undefined) return EVIDENCE[how];
  return how === 'embed' ? `${by}, which embeds it, came back` : `${by} got a new link to it`;
}

export function whyOf({ survey, standings }: Assessment, note: Note): Why {
  const standing = standings.get(note) ?? standingOf(survey, note);
  const { rule, exempt, snoozedUntil, daysUsed: used, turns, due } = standing;
  const { when, how } = note.lastUse;
  const hold = holdAt(standing, survey.now);
  const problem = obstacleOf(note) ?? (note.level === FOSSILIZED ? obstacleToRestoring(note) : undefined);
  return {
    path: note.path,
    phase: phaseOf(note, standing),
    level: note.level,
    lastUse: { day: dayOf(when), idleDays: daysBetween(when, survey.now), how, evidence: evidenceOf(note.lastUse) },
    rule: {
      days: rule.days,
      skipPhases: rule.skip,
      sources: [...rule.sources.map(say), ...(rule.calendar ? ['a past due date halves these'] : [])],
    },
    earned: used === undefined ? undefined : { daysUsed: used, factor: Number(Math.sqrt(used).toFixed(2)) },
    pace: turns?.some((turn, index) => turn < Infinity && turn > (due[index] ?? 0)) ? survey.policy.pace : undefined,
    exempt: exempt && say(exempt),
    held: hold && say(hold.reason),
    snoozedUntil: snoozedUntil > survey.now ? dayOf(snoozedUntil) : undefined,
    problem: problem && say(problem),
    original: note.original?.file.path,
    daysLeft: daysLeftOf(note, standing, survey.now),
    next: problem ? [] : nextSteps(survey, note, standing),
  };
}

/** The same as labelled sentences, for every place that shows it. */
export function whyLines(why: Why): Array<[label: string, text: string]> {
  const { lastUse, rule, next } = why;
  const ago = lastUse.idleDays === 0 ? 'today' : `${count(lastUse.idleDays, 'day')} ago`;
  const thresholds = ['flagged', 'disconnected', 'fossilized'].map((verb, index) =>
    rule.skipPhases.includes(index + 1) ? `never ${verb}` : `${verb} after ${count(rule.days[index] ?? 0, 'day')}`,
  );
  const steps = next.map(({ phase, day, due }) => `${stepName(phase)} ${due ? 'at the next cycle' : `on ${day}`}.`);
  const lines: Array<[string, string | undefined]> = [
    ['Last use', `${lastUse.day} (${ago}): ${lastUse.evidence}.`],
    ['Rule', `${capitalized(thresholds.join(', '))}. From ${rule.sources.join(', then ') || 'the settings'}.`],
    [
      'Earned time',
      why.earned &&
        `It was used on ${count(why.earned.daysUsed, 'day')}, so it gets ${why.earned.factor} times as long.`,
    ],
    [
      'Pace',
      why.pace === undefined
        ? undefined
        : `It waits its turn, because at most ${count(why.pace, 'note')} enter each phase a day.`,
    ],
    ['Immune', why.exempt && `${capitalized(why.exempt)}.`],
    ['Held', why.held && `It can only be flagged, because ${why.held}.`],
    ['Snoozed', why.snoozedUntil && `Until ${why.snoozedUntil}.`],
    ['Skipped', why.problem && `${capitalized(why.problem)}.`],
    ['Original', why.original],
    [
      'Next',
      steps.join(' ') ||
        (why.level === FOSSILIZED ? 'It stays a fossil until it is used or revived.' : 'Nothing is due.'),
    ],
  ];
  return lines.filter((line): line is [string, string] => line[1] !== undefined);
}

function nextSteps({ now }: Survey, note: Note, standing: Standing): Why['next'] {
  const due = levelAt(note, standing, now);
  const steps = due === note.level ? [] : [{ phase: phaseAt(due), day: dayOf(now), due: true }];
  for (const level of DECAYED_LEVELS) {
    const time = reaches(standing, level);
    const isOvertaken = ([DISCONNECTED, FOSSILIZED] as const).some(
      (later) => later > level && reaches(standing, later) <= time,
    );
    if (level > due && time < Infinity && !isOvertaken)
      steps.push({ phase: phaseAt(level), day: dayOf(Math.max(time, now)), due: false });
  }
  return steps;
}
