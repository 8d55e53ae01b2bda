import type { Message } from '../../base/messages';
import { DECAYED_LEVELS } from '../../markdown/levels';
import type { Survey } from '../observe/survey';
import { countEntering, deepChanges, fileWrites, isConversion, type Plan } from './plan';

const MANY_NOTES = 25;
const LARGE_SHARE = 0.1;
/** In a small vault, this many notes need confirmation too if they are over half of it. */
const SOME_NOTES = 5;

/** Why a person must agree to this plan first, if they must. */
export function confirmationFor({ ledger, notes, policy }: Survey, plan: Plan): Message | undefined {
  if (fileWrites(plan).length === 0) return undefined;
  const isLarge = (amount: number): boolean => amount > MANY_NOTES && amount > notes.size * LARGE_SHARE;
  const stubs = plan.writes.filter(isConversion).length;
  const isAgreed =
    policy.pace !== undefined &&
    DECAYED_LEVELS.every((level) => countEntering(plan.writes, level) <= (ledger.agreedPace ?? -1));
  if (ledger.isJustUndone || (!ledger.trusted && !isAgreed)) {
    const hasRun = [...ledger.cycles.values()].some(({ origin }) => origin.device === ledger.device);
    return { code: 'confirm.first-cycle', isAfterUndo: ledger.isJustUndone || hasRun };
  }
  const deep = deepChanges(plan).length;
  if (!isAgreed && (isLarge(deep) || (deep >= SOME_NOTES && deep > notes.size / 2)))
    return { code: 'confirm.many-notes', changing: deep, notes: notes.size };
  return isLarge(stubs) ? { code: 'confirm.many-stubs', fossils: stubs } : undefined;
}
