import type { Sliced } from '../../base/slices';
import { ACTIVE, DISCONNECTED, FOSSILIZED } from '../../markdown/levels';
import { IMMUNE_KEY, meansYes } from '../../markdown/marks';
import { pathTakenFrom } from '../identity/moves';
import type { Skip } from '../observe/skip';
import { ownFacts, type Look, type Note } from '../observe/survey';
import { blockedAt, composePlan, type Aim, type Intent, type Question } from './compose';
import type { Plan } from './plan';
import { withStubsAgainstNamesakes } from './plan-stubs';

export interface RevivalOptions {
  /** Also sets or removes `decay_immune`. */
  immune?: boolean;
  /** Every severed link returns, also one whose target is gone. */
  everything?: boolean;
  /** Notes that the revived ones embed. They come back too, but are not made immune with them. */
  embedded?: readonly Note[];
  remembers?: Intent['remembers'];
}

/** Brings these notes back with their links, and changes nothing else. */
export function* planRevival(
  look: Look,
  notes: readonly Note[],
  { immune, everything, remembers, embedded = [] }: RevivalOptions = {},
): Sliced<Plan> {
  const aims = new Map<Note, Aim>();
  const skipped: Skip[] = [];
  const revived = new Set<Note>();
  for (const [index, note] of [...notes, ...embedded].entries()) {
    const isImmune = ownFacts(note).properties[IMMUNE_KEY]?.some(meansYes) ?? false;
    const aim: Aim = { level: ACTIVE, immune: immune === isImmune || index >= notes.length ? undefined : immune };
    const needsWrite = note.level > ACTIVE || note.facts.marks !== undefined || aim.immune !== undefined;
    const wasMarked = note.facts.problem !== undefined && (note.history?.level?.to ?? ACTIVE) > ACTIVE;
    const skip = needsWrite || wasMarked ? blockedAt(note, true) : undefined;
    if (skip) skipped.push(skip);
    else revived.add(note);
    if (!skip && needsWrite) aims.set(note, aim);
    const name = note.history && pathTakenFrom(note.history, note.fossil);
    if (!skip && name !== undefined && note.level === FOSSILIZED)
      skipped.push({ path: note.path, kind: 'remark', reason: { code: 'remark.name-taken', name } });
    yield;
  }

  const severs = ({ source, target, targetId, isCut }: Question): boolean => {
    if (!isCut || everything || source.privacy || (target && revived.has(target))) return false;
    if (!revived.has(source)) return true;
    // A revived note's own links stay severed only where their target is disconnected itself.
    return !immune && (target?.level ?? look.ledger.byId.get(targetId)?.level?.to ?? ACTIVE) >= DISCONNECTED;
  };
  const plan = yield* composePlan(look, { aims, severs, obstacle: blockedAt, skipped, remembers, at: look.now });
  return withStubsAgainstNamesakes(look, plan);
}
