import type { Sliced } from '../../base/slices';
import { fold } from '../../base/words';
import type { Recorded } from '../../ledger/events';
import type { Cycle } from '../../ledger/state';
import { ACTIVE, DISCONNECTED, FOSSILIZED, type Level } from '../../markdown/levels';
import { isOriginalPath } from '../../markdown/paths';
import type { LinkFact } from '../observe/describe-text';
import type { Skip } from '../observe/skip';
import { isStray, noteById, type Note, type Survey } from '../observe/survey';
import { blockedAt, composePlan, type Aim, type Question } from './compose';
import { isConversion, type Plan, type Write } from './plan';
import { canSetAside, conversionOf } from './plan-stubs';

/** How a write's inverse names the links of one kind to one target. */
export function linkGroup(target: string, kind: LinkFact['kind']): string {
  return kind === 'property' ? `${target}:property` : target;
}

/** Takes each note of a cycle back to its level and its links of before, around whatever was written since. */
export function* planUndo(survey: Survey, cycle: Cycle): Sliced<Plan> {
  const aims = new Map<Note, Aim>();
  const skipped: Skip[] = [];
  const conversions: Write[] = [];
  const groups = new Map<Note, { severed: Set<string>; restored: Set<string> }>();
  const taken = new Set([...survey.files.keys()].map(fold));
  for (const write of cycle.writes.values()) {
    yield;
    const note = noteById(survey, write.id);
    if (!note || isStray(note)) continue;
    if (isConversion(write)) {
      const canReturn = write.inverse?.wasAside ? canSetAside(note) : note.isAside;
      if (note.level === FOSSILIZED && canReturn) conversions.push(conversionOf(note));
      continue;
    }
    groups.set(note, { severed: new Set(write.inverse?.severed), restored: new Set(write.inverse?.restored) });
    const aim = aimFor(note, write, taken);
    const skip = aim && 'reason' in aim ? aim : blockedAt(note, aim !== undefined);
    if (skip) skipped.push(skip);
    else if (aim && 'level' in aim) aims.set(note, aim);
  }

  const levelOf = (note: Note | undefined): Level => (note ? (aims.get(note)?.level ?? note.level) : ACTIVE);
  const severs = ({ source, kind, target, targetId, isCut }: Question): boolean => {
    if (source.privacy) return false;
    const group = linkGroup(targetId, kind);
    const isApart =
      levelOf(target) >= DISCONNECTED || (survey.policy.sever === 'all' && levelOf(source) >= DISCONNECTED);
    if (!isCut) return isApart && groups.get(source)?.restored.has(group) === true;
    if (groups.get(source)?.severed.has(group)) return false;
    return isApart || !(target && aims.has(target));
  };
  const plan = yield* composePlan(survey, { aims, severs, obstacle: blockedAt, skipped, at: survey.now });
  return { ...plan, writes: [...plan.writes, ...conversions] };
}

/**
 * Where undo takes one note. It gives a skip if the note cannot be taken back, and nothing if its level needs no
 * change.
 */
function aimFor(note: Note, write: Recorded<'level'>, taken: Set<string>): Aim | Skip | undefined {
  const { from, to, inverse } = write;
  if (note.level > to && note.level !== from)
    return { path: note.path, kind: 'later-cycle', reason: { code: 'skip.later-cycle' } };
  if (note.level !== to || (from === to && !inverse?.marks)) return undefined;
  if (note.lastUse.when > write.origin.at) return note.level > ACTIVE ? { level: ACTIVE } : undefined;
  if (from < FOSSILIZED) return { level: from, marks: inverse?.marks, inverse };
  if (note.privacy)
    return {
      path: note.path,
      kind: 'remark',
      reason: { code: 'skip.private-stub-not-kept', by: note.privacy.by },
    };
  const { print, original = '', idleSince } = inverse?.fossil ?? {};
  const canReturn = print === note.facts.print && isOriginalPath(original) && !taken.has(fold(original));
  return canReturn
    ? { level: FOSSILIZED, originalPath: original, idleSince, inverse }
    : { path: note.path, kind: 'remark', reason: { code: 'skip.edited-since-return' } };
}
