import { endOfDay } from 'date-fns/endOfDay';
import { DAY, dayOf, readDates, startOf } from '../../base/dates';
import { fold } from '../../base/words';
import { isEstimate } from '../../ledger/events';
import { CLOCK_LEEWAY } from '../../ledger/latest-time';
import { IMMUNE_KEY, meansYes, type Level } from '../../markdown/marks';
import { ARCHIVE, folderOf } from '../../markdown/paths';
import { subjectOf, isGenerated } from '../observe/subject';
import { ownFacts, type Note, type Survey } from '../observe/survey';
import { phaseAt, type Phase } from '../policy/phases';
import type { RuleInForce } from '../policy/policy';

export const MAX_SNOOZE_DAYS = 36_500;

const PLUGIN_FILES = new Map([
  ['excalidraw-plugin', 'it is an Excalidraw drawing'],
  ['kanban-plugin', 'it is a Kanban board'],
]);

/** What keeps a note at Drought, and until when. */
export interface Hold {
  reason: string;
  until: number;
}

/** How the policy sees one note. It holds for any time, so previews and forecasts share it. */
export interface Standing {
  rule: RuleInForce;
  exempt?: string;
  holds: Hold[];
  snoozedUntil: number;
  /** When each phase becomes due by idle time alone. Infinity for one that is skipped. */
  due: [number, number, number];
}

export function phaseOf(note: Note, { exempt }: Standing): Phase {
  return exempt && note.level < 3 ? 'immune' : phaseAt(note.level);
}

/** False under `"ai": false`. Where a note's properties cannot be read, such a rule might have matched. */
export function mayBeSent({ policy }: Survey, note: Note): boolean {
  const isUnknown = ownFacts(note).problem !== undefined || (note.level === 3 && !note.original);
  return !(isUnknown && policy.withholdsByRule) && policy.ruleFor(subjectOf(note)).ai;
}

/** Without the holds of embeds, which take the whole vault: see `addEmbedHolds`. */
export function standingOf(survey: Survey, note: Note): Standing {
  const rule = survey.policy.ruleFor(subjectOf(note));
  const { properties } = ownFacts(note);
  const dates = [...(properties.due ?? []), ...(properties.deadline ?? [])].flatMap(readDates);
  const deadline = dates.length > 0 ? endOfDay(Math.max(...dates)).getTime() : undefined;
  const canvas = survey.guards.onCanvas.get(note.path);

  const holds: Hold[] = [];
  if (canvas) holds.push({ reason: `it is on the canvas ${canvas}`, until: Infinity });
  if (note.privacy?.staysHome)
    holds.push({
      reason: `it is ${note.privacy.by} in Git, and its original in ${ARCHIVE} would not be`,
      until: Infinity,
    });
  if (deadline !== undefined) holds.push({ reason: `it is due on ${dayOf(deadline)}`, until: deadline });

  const dueAt = (level: 1 | 2 | 3): number => {
    if (rule.skip.includes(level)) return Infinity;
    const span = (rule.days[level - 1] ?? Infinity) * DAY;
    const plain = note.lastUse.when + span;
    return rule.calendar && deadline !== undefined ? Math.min(plain, Math.max(deadline, plain - span / 2)) : plain;
  };
  const snoozedUntil = note.history?.snooze?.until ?? 0;
  return { rule, exempt: exemption(survey, note, rule), holds, snoozedUntil, due: [dueAt(1), dueAt(2), dueAt(3)] };
}

/** A note is held for as long as one that embeds it is active or exempt. */
export function addEmbedHolds(survey: Survey, source: Note, standings: ReadonlyMap<Note, Standing>): void {
  const standing = standings.get(source);
  if (!standing || (source.level === 3 && !isRevived(source))) return;
  const fadesAt = Math.max(Math.min(...standing.due), source.level === 0 ? standing.snoozedUntil : 0);
  const until = standing.exempt || source.facts.problem ? Infinity : fadesAt;
  ownFacts(source).links.forEach((link, index) => {
    const target = link.kind === 'embed' ? survey.notes.get(source.targets[index]?.path ?? '') : undefined;
    if (target && target !== source)
      standings.get(target)?.holds.push({ reason: `it is embedded in ${source.path}`, until });
  });
}

/** Only use brings back a fossil: use that was not known when it was made. */
export function isRevived({ lastUse, original, facts }: Note): boolean {
  const idleSince = original?.record?.idleSince ?? startOf(facts.stub?.day) ?? 0;
  return !isEstimate(lastUse.how) && lastUse.how !== 'start' && lastUse.when > idleSince;
}

export function holdAt({ holds }: Standing, time: number): Hold | undefined {
  return holds.reduce<Hold | undefined>(
    (longest, hold) => (hold.until > (longest?.until ?? time) ? hold : longest),
    undefined,
  );
}

/** The highest phase that is due at that time and not skipped, held or snoozed. */
export function levelAt(note: Note, standing: Standing, time: number): Level {
  if (note.level === 3 && !isRevived(note)) return 3;
  if (standing.exempt) return 0;
  // A fossil that was used comes back first, however long ago that use was.
  const ceiling = holdAt(standing, time) ? 1 : note.level === 3 ? 2 : 3;
  const isDue = (phase: Level): boolean =>
    (standing.due[phase - 1] ?? Infinity) <= (phase === note.level ? Math.max(time, reachedAt(note, time)) : time);
  const level = ([3, 2, 1] as const).find((phase) => phase <= ceiling && isDue(phase)) ?? 0;
  return standing.snoozedUntil > time ? (Math.min(level, note.level) as Level) : level;
}

/** Where two devices' clocks disagree a little, the slower one must not take back what the other did. */
function reachedAt({ history }: Note, time: number): number {
  const at = history?.level?.origin.at ?? 0;
  return at <= time + CLOCK_LEEWAY ? at : 0;
}

/** When the note reaches a phase if nobody uses it, or Infinity. */
export function reaches(standing: Standing, level: 1 | 2 | 3): number {
  if (standing.exempt) return Infinity;
  const heldUntil = level > 1 ? (holdAt(standing, 0)?.until ?? 0) : 0;
  return Math.max(standing.due[level - 1] ?? Infinity, heldUntil, standing.snoozedUntil);
}

function exemption(survey: Survey, note: Note, rule: RuleInForce): string | undefined {
  const { properties } = ownFacts(note);
  if (properties[IMMUNE_KEY]?.some(meansYes)) return `it has the property ${IMMUNE_KEY}`;
  if (rule.immuneBy) return `${rule.immuneBy} is immune`;
  if (isGenerated(note)) return 'Atropos writes it';
  for (const [key, reason] of PLUGIN_FILES) if (key in properties) return reason;
  const { exempt } = survey.guards;
  for (let path = exempt.size > 0 ? fold(note.path) : ''; path !== ''; path = folderOf(path)) {
    if (exempt.has(path)) return exempt.get(path);
  }
  return undefined;
}
