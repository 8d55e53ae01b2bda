import { DAY, dayOf } from '../../base/dates';
import { digest } from '../../base/digest';
import { inEnglish, type Message } from '../../base/messages';
import { finish } from '../../base/slices';
import { isComingBack } from '../../decay/observe/embeds';
import type { Note, Survey } from '../../decay/observe/survey';
import { addUse } from '../../decay/observe/use';
import { confirmationFor } from '../../decay/plan/confirmation';
import { fileWrites, summarize, type Summary } from '../../decay/plan/plan';
import { planCycle } from '../../decay/plan/plan-cycle';
import { isRevived } from '../../decay/plan/standing';
import { compact } from '../../ledger/compaction';
import { ACTIVE, type Level } from '../../markdown/levels';
import { planDiscreetly } from '../look/ask-privacy';
import { saveCaches, type Context } from '../look/context';
import { lookAtVault } from '../look/look';
import { readPolicy } from '../look/read-policy';
import { Sync, syncWarnings, type SyncReport } from '../sync/sync';
import { applyPlan, type Watcher } from '../write/apply';
import { fetchOriginals } from '../write/fetch-originals';
import { settleOverwritten } from '../write/overwritten';
import { previewOf } from './preview';
import { reviveIn } from './revive';
import { summariesFor, type Sending } from './summarize';
import { takeSnapshot } from './take-snapshot';
import { setWaiting } from './waiting';

export interface RunOptions extends Watcher {
  /** A person has agreed: to whatever is due, or to the levels in a preview, by path. */
  consent?: true | ReadonlyMap<string, Level>;
  /** Notes that the person took out of the preview. That counts as use. */
  spared?: readonly string[];
  /** Notes that the person put off. They are snoozed. */
  later?: readonly string[];
}

export const LATER_DAYS = 30;

export interface CycleOutcome {
  /** What was done, or what would be if `unconfirmed` is set. */
  summary: Summary;
  /** The id to undo it by, if any note was written. */
  cycle?: string;
  /** Why a person must agree first. Nothing was written but `revived`. */
  unconfirmed?: Message;
  /** The notes that had been used, and came back without waiting for that. */
  revived?: Summary;
  /** What the unconfirmed cycle would send. */
  sending?: Sending;
  /** Why it would only flag. */
  noSnapshot?: Message;
  /** Why no note was disconnected or fossilized. */
  snapshotFailure?: Message;
  sync?: SyncReport;
  /** Things that went wrong beside the cycle, and did not stop it. */
  warnings: Message[];
}

/** Pull, the cycle itself, push. The caller holds the lock and has recovered. */
export async function runCycle(context: Context, options: RunOptions): Promise<CycleOutcome> {
  const { host } = context;
  const sync = (await readPolicy(host.vault)).sync && host.git ? new Sync(context) : undefined;
  await sync?.pull();
  const outcome = await decay(context, options);
  await setWaiting(host, outcome.unconfirmed);
  if (!outcome.unconfirmed) await saveCaches(context);
  if (!sync) return outcome;
  if (!outcome.unconfirmed) await sync.push(outcome.cycle);
  return { ...outcome, sync: sync.report, warnings: [...outcome.warnings, ...syncWarnings(sync.report)] };
}

/** Observe, plan, snapshot, apply. */
async function decay(context: Context, options: RunOptions, revived?: Summary): Promise<CycleOutcome> {
  const { host, ledger } = context;
  const approved = options.consent === true ? undefined : options.consent;

  let survey = await lookAtVault(context);
  ledger.assertWritable();
  if (await fetchOriginals(host, survey, isRevived)) survey = await lookAtVault(context);
  addChoices(survey, options);

  let plan = await planDiscreetly(context, survey, () => planCycle(survey, { approved }));
  const warnings = warningsOf(context, survey);
  const preview =
    options.consent || !confirmationFor(survey, plan) ? undefined : await previewOf(context, survey, plan);
  if (preview?.confirmation) {
    const used = plan.writes
      .flatMap(({ path, to }) => (to === ACTIVE && survey.notes.get(path)) || [])
      .filter(isComingBack);
    if (used.length > 0 && !revived) return decay(context, options, await reviveIn(context, survey, used, {}));
    const { confirmation: unconfirmed, sending, noSnapshot } = preview;
    return {
      summary: summarize(preview.plan),
      unconfirmed,
      revived,
      sending,
      noSnapshot,
      warnings,
    };
  }

  // A plan that needs no confirmation only because it must stay shallow does stay so.
  const taken = preview?.noSnapshot ? { failure: preview.noSnapshot } : await takeSnapshot(context, survey, plan);
  const { commit: snapshot, missing = [], failure: snapshotFailure } = taken;
  if (snapshotFailure !== undefined || missing.length > 0)
    plan = await finish(
      planCycle(survey, { approved, shallow: snapshotFailure !== undefined, unsaved: new Set(missing) }),
      host.pause,
    );

  const { epitaphs, problem } = await summariesFor(host, survey, plan, options);
  if (problem) warnings.push(`Some fossils got an excerpt, and can be summarized later. ${inEnglish(problem)}`);

  const cycle = cycleId(survey);
  const isRecorded = fileWrites(plan).length > 0 || (options.consent !== undefined && !survey.ledger.trusted);
  await ledger.append(
    [...survey.observed.splice(0), ...(isRecorded ? [{ type: 'cycle' as const, cycle, snapshot }] : [])],
    survey.now,
  );
  const news = await settleOverwritten(context, survey);
  const summary = await applyPlan(context, survey, plan, { cycle, epitaphs, at: plan.at }, options);
  const hasWritten = Boolean(ledger.state.cycles.get(cycle)?.writes.size);

  warnings.push(...(await context.afterCycle(context, survey.policy)));

  await compact(ledger, host.now(), host.pause);
  return { summary, revived, cycle: hasWritten ? cycle : undefined, snapshotFailure, warnings: [...news, ...warnings] };
}

function addChoices(survey: Survey, { spared = [], later = [] }: RunOptions): void {
  const notesAt = (paths: readonly string[]): Note[] => paths.flatMap((path) => survey.notes.get(path) ?? []);
  for (const note of notesAt(spared)) addUse(survey, note, { when: survey.now, how: 'revive' });
  for (const { id } of notesAt(later))
    survey.observed.push({ type: 'snooze', id, until: survey.now + LATER_DAYS * DAY });
}

function cycleId({ now, ledger }: Survey): string {
  const letters = digest(`${ledger.device}/${now}/${ledger.cycles.size}`).replace(/[^a-z\d]/gi, '');
  return `${dayOf(now)}-${letters.slice(0, 4).toLowerCase()}`;
}

function warningsOf({ ledger: { files } }: Context, { ledger: { time }, guards, now }: Survey): Message[] {
  const damage = [...files.values()]
    .filter(({ damaged }) => damaged.length > 0)
    .map(
      ({ info, damaged }) =>
        `${info.path} cannot be read at line ${damaged[0]}. Restore that file from a backup if you have one.`,
    );
  const clock = `This device's clock says ${dayOf(now)}, but the ledger has records from ${dayOf(time.forUse(now))}, so use is dated that day. Check the clock of each device.`;
  return [...damage, ...guards.warnings, ...(time.isBehind(now) ? [clock] : [])];
}
