import { AtroposError } from '../../base/errors';
import { isDiskFault, troubleOf } from '../../base/file-errors';
import { changedAt, type Skip } from '../../decay/observe/skip';
import type { Ledger } from '../../ledger/ledger';
import { sameBytes } from '../../markdown/encoding';
import type { Host, Vault } from '../host/host';
import { refusalOf, type ProposedStep } from './dropped-words';
import { JOURNAL, packJournal, type Step } from './journal';
import { discardCopy, recover, settleSteps } from './recover';
import { releaseOriginals } from './released';

/**
 * Writes a batch of steps, apart from any that would drop a word without an excuse. Every write of a note comes through
 * here. Gives the steps that were not carried out, each with the reason.
 */
export async function commit(host: Host, ledger: Ledger, proposed: readonly ProposedStep[]): Promise<Map<Step, Skip>> {
  const refused = new Map<Step, Skip>();
  for (const step of proposed) {
    const refusal = refusalOf(step);
    if (refusal) refused.set(step, refusal);
    await host.pause();
  }
  const steps = proposed.filter((step) => !refused.has(step));
  return steps.length > 0 ? new Map([...refused, ...(await writeSteps(host, ledger, steps))]) : refused;
}

/**
 * Writes first the journal, then the originals, the notes and the ledger. In that order, each note's text is whole in
 * at least one place at every moment. Gives the steps that failed.
 */
async function writeSteps(host: Host, ledger: Ledger, steps: Step[]): Promise<Map<Step, Skip>> {
  const { vault } = host;
  const failed = new Map<Step, Skip>();
  const doubtful: Step[] = [];
  /** The file that is being written, for an error to name. Undefined stands for the ledger. */
  let path: string | undefined = JOURNAL;
  /**
   * Makes one file call for a step. Trouble with a file stops only that note, which is then settled as after a crash.
   */
  const attempt = async (step: Step, call: () => Promise<boolean>): Promise<boolean> => {
    try {
      if (await call()) return true;
      failed.set(step, changedAt(step.path));
    } catch (error) {
      if (isDiskFault(error)) throw error;

      failed.set(step, {
        path: step.path,
        kind: 'unreachable',
        reason: { code: 'skip.unwritable', cause: troubleOf(error), original: path === step.path ? undefined : path },
      });
      doubtful.push(step);
    }
    return false;
  };
  try {
    await vault.store(JOURNAL, packJournal({ machine: host.machine.id, steps }));
    await vault.flush([JOURNAL]);
    const ready: Step[] = [];
    for (const step of steps) {
      const { archive } = step;
      path = archive?.path ?? path;
      if (
        !archive ||
        (await attempt(step, () =>
          vault.create(archive.path, archive.bytes, { mtime: step.mtime - 1000, like: step.path }),
        ))
      )
        ready.push(step);
      await host.pause();
    }
    await vault.flush(ready.flatMap(({ archive }) => archive?.path ?? []));
    const done: Step[] = [];
    for (const step of ready) {
      path = step.path;
      if (await attempt(step, () => write(vault, step))) done.push(step);
      else if (failed.get(step)?.kind === 'changed') await discardCopy(vault, step);
      await host.pause();
    }
    await vault.flush(done.map((step) => step.path));
    path = undefined;
    await ledger.append(
      done.flatMap(({ events }) => events),
      host.now(),
    );
    const unreleased = await releaseOriginals(host, done);
    const { written } = await settleSteps(host, ledger, [
      ...doubtful,
      ...unreleased.map((step) => ({ ...step, isRecorded: true })),
    ]);
    for (const step of written) failed.delete(step);
    await vault.remove(JOURNAL);
    return failed;
  } catch (error) {
    // If this fails too, the journal stays for the next command.
    await recover(host, ledger).catch(() => undefined);
    throw new AtroposError('failed', { code: 'operation.write-failed', path, cause: troubleOf(error) });
  }
}

async function write(vault: Vault, { path, before, after, mtime, release: original }: Step): Promise<boolean> {
  if (before && sameBytes(before, after)) return sameBytes((await vault.read(path)) ?? new Uint8Array(), before);
  return before
    ? vault.replace(path, before, after, mtime)
    : vault.create(path, after, { mtime, like: original?.path });
}
