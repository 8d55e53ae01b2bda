import { DAY } from '../../base/dates';
import type { Message } from '../../base/messages';
import { DECAYED_LEVELS } from '../../markdown/levels';
import type { Look, Survey } from '../observe/survey';
import { countEntering, deepChanges, fileWrites, isConversion, type Plan } from './plan';
import { absencesOf, afterRunning, stopsOf, type Absence } from './stops';

const MANY_NOTES = 25;
const LARGE_SHARE = 0.1;
/** In a small vault, this many notes need confirmation too if they are over half of it. */
const SOME_NOTES = 5;

const LONG_ABSENCE = 30 * DAY;

/** The last time that no note was used for a month while the clocks ran, unless a cycle has gone ahead since that month. */
export function unconfirmedAbsence(look: Look): Absence | undefined {
  const lastCycle = [...look.ledger.cycles.values()].findLast(({ chosen }) => !chosen)?.origin.at ?? 0;
  return absencesOf(look).findLast(({ from, until }) => {
    const monthOn = afterRunning(stopsOf(look), from, LONG_ABSENCE);
    return monthOn <= until && lastCycle < monthOn;
  });
}

/** The absence that a person should be asked about before this plan takes any note further. */
export function absenceBefore(look: Look, plan: Plan): Absence | undefined {
  return plan.writes.some(({ from, to }) => to > from) ? unconfirmedAbsence(look) : undefined;
}

/** Why a person must agree to this plan first, if they must. */
export function confirmationFor({ ledger, notes, policy }: Survey, plan: Plan): Message | undefined {
  if (fileWrites(plan).length === 0) return undefined;
  const isLarge = (amount: number): boolean => amount > MANY_NOTES && amount > notes.size * LARGE_SHARE;
  const stubs = plan.writes.filter(isConversion).length;
  const isAgreed =
    policy.pace !== undefined &&
    DECAYED_LEVELS.every((level) => countEntering(plan.writes, level) <= (ledger.agreedPace ?? -1));
  if (ledger.isJustUndone || (!ledger.trusted && !isAgreed)) {
    const hasRun = [...ledger.cycles.values()].some(({ origin, chosen }) => !chosen && origin.device === ledger.device);
    return { code: 'confirm.first-cycle', isAfterUndo: ledger.isJustUndone || hasRun };
  }
  const deep = deepChanges(plan).length;
  if (!isAgreed && (isLarge(deep) || (deep >= SOME_NOTES && deep > notes.size / 2)))
    return { code: 'confirm.many-notes', changing: deep, notes: notes.size };
  return isLarge(stubs) ? { code: 'confirm.many-stubs', fossils: stubs } : undefined;
}
