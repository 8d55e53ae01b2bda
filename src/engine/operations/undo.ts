import { AtroposError } from '../../base/errors';
import { finish } from '../../base/slices';
import { closest } from '../../base/words';
import { isStray } from '../../decay/observe/survey';
import type { Summary } from '../../decay/plan/plan';
import { planUndo } from '../../decay/plan/plan-undo';
import { UNDO_DAYS } from '../../ledger/compaction';
import type { Cycle, LedgerState } from '../../ledger/state';
import type { Context } from '../look/context';
import { lookAtVault } from '../look/look';
import { applyPlan, type Watcher } from '../write/apply';
import { fetchOriginals } from '../write/fetch-originals';

export interface UndoOutcome {
  /** The id of the cycle that was undone. Missing if there was nothing to undo. */
  cycle?: string;
  summary: Summary;
}

/** Takes back the named cycle, or the last one that changed a note. The caller holds the lock. */
export async function undoCycle(context: Context, id: string | undefined, watcher: Watcher): Promise<UndoOutcome> {
  const { host, ledger } = context;
  let survey = await lookAtVault(context);
  const cycle = chooseCycle(survey.ledger, id);
  if (!cycle) return { summary: { changes: [], linksSevered: 0, linksRestored: 0, skipped: [] } };
  const { hasFetched } = await fetchOriginals(host, survey, (note) => cycle.writes.has(note.id) && !isStray(note));
  if (hasFetched) survey = await lookAtVault(context);

  const plan = await finish(planUndo(survey, cycle), host.pause);
  // Recorded first, so that after a crash no unattended cycle redoes what was being undone.
  await ledger.append([...survey.observed, { type: 'undo', cycle: cycle.cycle, done: false }], survey.now);
  const summary = await applyPlan(context, survey, plan, { at: plan.at }, watcher);
  const isWhole =
    !watcher.signal?.aborted &&
    !summary.skipped.some(({ kind }) => kind === 'later-cycle' || kind === 'changed' || kind === 'unreachable');
  if (isWhole) await ledger.append([{ type: 'undo', cycle: cycle.cycle, done: true }], host.now());
  return { cycle: cycle.cycle, summary };
}

function chooseCycle({ cycles }: LedgerState, id: string | undefined): Cycle | undefined {
  if (id === undefined) return [...cycles.values()].findLast(({ writes, undone }) => writes.size > 0 && !undone);
  const cycle = cycles.get(id);
  if (cycle?.writes.size) return cycle;
  if (cycle) throw new AtroposError('usage', { code: 'operation.cycle-not-undoable', cycle: id, days: UNDO_DAYS });
  const meant = closest(id, cycles.keys(), 3);
  throw new AtroposError('usage', { code: 'operation.no-such-cycle', cycle: id, meant });
}
