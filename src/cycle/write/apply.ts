import { digest } from '../../base/digest';
import { changedAt, openAt, type Skip } from '../../decay/observe/skip';
import type { Note, Survey } from '../../decay/observe/survey';
import { isConversion, summarize, type Plan, type Summary, type Write } from '../../decay/plan/plan';
import { TextError } from '../../markdown/errors';
import type { Context } from '../look/context';
import { commit } from './commit';
import type { Step } from './journal';
import { SkipError, materialFor, prepare, stubFacts, type Occasion, type Prepared } from './prepare';
import { prepareConversion, removeStub } from './set-aside';

const BATCH_NOTES = 1000;

export interface Watcher {
  progress?: (done: number, total: number) => void;
  /** Stops between batches. What was written stays written, and can be undone. */
  signal?: AbortSignal;
}

interface Item extends Prepared {
  write: Write;
}

/** Carries out a plan, in batches that each go through the journal. Gives what was really done. */
export async function applyPlan(
  context: Context,
  survey: Survey,
  plan: Plan,
  occasion: Occasion,
  watcher: Watcher = {},
): Promise<Summary> {
  const { host } = context;
  const strays = new Map(survey.strays.map((stray) => [stray.path, stray]));
  const noteOf = ({ path }: Write): Note | undefined => survey.notes.get(path) ?? strays.get(path);
  const written: Write[] = [];
  const skipped: Skip[] = [...plan.skipped];
  const failed = new Set<string>();
  const fail = (write: Write, skip: Skip): void => {
    if (write.to > write.from) failed.add(write.id);
    if (!write.ledgerOnly) skipped.push(skip);
  };

  // No link is severed for a note that was edited or opened while the snapshot was taken.
  const opened = occasion.cycle === undefined ? new Set<string>() : host.vault.openPaths();
  for (const write of plan.writes) {
    if (opened.has(write.path) && write.to > write.from) failed.add(write.id);
    else if (write.to >= 2 && write.to > write.from && (await hasChanged(context, noteOf(write))))
      fail(write, changedAt(write.path));
    await host.pause();
  }

  let batch: Item[] = [];
  let bytes = 0;
  const flush = async (): Promise<void> => {
    const refused = await commitBatch(context, survey, batch);
    for (const { step, write, remarks } of batch) {
      const skip = refused.get(step);
      if (skip) fail(write, skip);
      else if (!write.ledgerOnly) written.push(write);
      if (!skip) skipped.push(...remarks);
    }
    [batch, bytes] = [[], 0];
  };

  for (const [position, planned] of plan.writes.entries()) {
    if (watcher.signal?.aborted) break;
    // The notes that change their phase come first. Links are severed once it is known which of them did.
    if (planned.from === planned.to && batch[0] && batch[0].write.from !== batch[0].write.to) await flush();
    const note = noteOf(planned);
    const write = withoutTargets(planned, failed);
    if (write && opened.has(write.path)) {
      fail(write, openAt(write.path));
      continue;
    }
    if (!note || !write || failed.has(write.id)) continue;
    try {
      const item = {
        write,
        ...(isConversion(write) ? prepareConversion : prepare)(
          survey,
          note,
          write,
          await materialFor(host, survey, note, write, occasion),
          occasion,
        ),
      };
      batch.push(item);
      bytes += item.step.after.length + (item.step.before?.length ?? 0);
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      fail(
        write,
        error instanceof SkipError ? error.skip : { path: write.path, kind: 'obstacle', reason: error.message },
      );
    }
    if (batch.length >= BATCH_NOTES || bytes >= host.vault.batchBytes) await flush();
    watcher.progress?.(position + 1, plan.writes.length);
    await host.pause();
  }
  if (!watcher.signal?.aborted) await flush();
  return summarize({ writes: written, skipped });
}

async function hasChanged({ host: { vault } }: Context, note: Note | undefined): Promise<boolean> {
  if (!note || (await vault.stat(note.path))?.stamp === note.file?.stamp) return false;
  const bytes = await vault.read(note.path).catch(() => undefined);
  return !bytes || digest(bytes) !== note.facts.hash;
}

/** The write without new cuts to notes that were not disconnected after all. Undefined if nothing is left of it. */
function withoutTargets(write: Write, targets: ReadonlySet<string>): Write | undefined {
  const severed = write.severed.filter(({ target, isNew }) => !isNew || !targets.has(target));
  if (severed.length === write.severed.length) return write;
  const isIdle = write.marks === 'keep' && write.restored.length === 0 && !severed.some(({ isNew }) => isNew);
  return isIdle ? undefined : { ...write, severed };
}

async function commitBatch({ host, ledger, index }: Context, survey: Survey, batch: Item[]): Promise<Map<Step, Skip>> {
  const steps = batch.filter(({ write }) => !write.ledgerOnly).map(({ step }) => step);
  const refused = steps.length > 0 ? await commit(host, ledger, steps) : new Map<Step, Skip>();
  await ledger.append(
    batch.flatMap(({ write, step }) => (write.ledgerOnly ? step.events : [])),
    host.now(),
  );
  const done = batch.filter(({ step }) => !refused.has(step));

  for (const { step, facts, write } of done) {
    if (write.stub === 'aside') await removeStub(host, step);
    const history = ledger.state.at(step.path);
    const file = await host.vault.stat(step.path);
    const original = step.archive && (await host.vault.stat(step.archive.path));
    // Anything that has answered the write already, such as a timestamp plugin, has moved the time.
    if (file?.mtime === step.mtime)
      index.put(file, history, survey.policy, step.archive ? stubFacts(step, survey) : facts);
    if (original) index.put(original, history, survey.policy, facts);
    await host.pause();
  }
  return refused;
}
