import { dayOf } from '../../base/dates';
import { AtroposError, messageOf } from '../../base/errors';
import { claimArchivePath } from '../../decay/observe/archive-path';
import type { LedgerEvent } from '../../ledger/events';
import type { Ledger } from '../../ledger/ledger';
import { sharedPrefix } from '../../markdown/edit';
import { sameBytes } from '../../markdown/encoding';
import type { Host, Vault } from '../host/host';
import { JOURNAL, packJournal, unpackJournal, type Step } from './journal';
import { releaseOriginals } from './released';

/** `edited`: the note is neither as it was nor as it should be, so someone has written since. */
type Outcome = 'done' | 'not done' | 'edited';

/**
 * Journal, originals, notes, ledger: in that order, so that at every moment each note's text is
 * whole in at least one place. Gives the steps that were carried out.
 */
export async function commit(host: Host, ledger: Ledger, steps: Step[]): Promise<Set<Step>> {
  const { vault } = host;
  const done = new Set<Step>();
  let path = JOURNAL;
  try {
    await vault.store(JOURNAL, packJournal({ machine: host.machine.id, steps }));
    await vault.flush([JOURNAL]);
    const ready: Step[] = [];
    for (const step of steps) {
      const { archive } = step;
      path = archive?.path ?? path;
      if (!archive || (await vault.create(archive.path, archive.bytes, { mtime: step.mtime - 1000, like: step.path })))
        ready.push(step);
      await host.pause();
    }
    await vault.flush(ready.flatMap(({ archive }) => archive?.path ?? []));
    for (const step of ready) {
      path = step.path;
      if (await write(vault, step)) done.add(step);
      else if (step.archive) await vault.remove(step.archive.path);
      await host.pause();
    }
    await vault.flush([...done].map((step) => step.path));
    path = 'the ledger';
    await ledger.append(
      [...done].flatMap(({ events }) => events),
      host.now(),
    );
    await releaseOriginals(host, [...done]);
    await vault.remove(JOURNAL);
    return done;
  } catch (error) {
    // If this fails too, the journal stays for the next command.
    await recover(host, ledger).catch(() => undefined);
    throw new AtroposError(
      'failed',
      `Could not write ${path}: ${messageOf(error)}. Nothing is lost; put that right and try again.`,
    );
  }
}

/** Settles a journal that was left behind: each note ends up whole, and the ledger learns which were written. */
export async function recover(host: Host, ledger: Ledger): Promise<void> {
  const { vault } = host;
  const bytes = await vault.read(JOURNAL);
  if (!bytes) return;
  const { machine, steps = [] } = unpackJournal(bytes) ?? {};
  const outcomes = new Map<Step, Outcome>();
  for (const step of steps) {
    outcomes.set(step, await settle(vault, step));
    if (outcomes.get(step) === 'edited') await keepIfDamaged(host, step);
  }

  await ledger.refresh();
  await ledger.append(
    steps.flatMap((step) => eventsOf(step, outcomes.get(step))),
    host.now(),
  );
  // A journal that a sync service brought from another machine may be ahead of the notes here.
  const own = machine === host.machine.id ? steps : [];
  await releaseOriginals(
    host,
    own.filter((step) => outcomes.get(step) === 'done'),
  );
  for (const step of own) if (outcomes.get(step) === 'not done') await discardCopy(vault, step);
  await vault.remove(JOURNAL);
}

async function write(vault: Vault, { path, before, after, mtime, release: original }: Step): Promise<boolean> {
  return before
    ? vault.replace(path, before, after, mtime)
    : vault.create(path, after, { mtime, like: original?.path });
}

async function settle(vault: Vault, { path, before, after, mtime }: Step): Promise<Outcome> {
  // A note that could not even be created must not hold up recovery for good.
  const now = await (before ? vault.read(path) : vault.read(path).catch(() => undefined));
  if (now && sameBytes(now, after)) return 'done';
  if (!now) return before ? 'edited' : 'not done';
  if (before && sameBytes(now, before)) return 'not done';
  // A write that was cut short leaves the start of the new bytes, then nothing or the rest of the old.
  const written = sharedPrefix(now, after);
  const isTorn =
    written === now.length ||
    (before?.length === now.length && sameBytes(now.subarray(written), before.subarray(written)));
  if (!isTorn) return 'edited';
  if (before) return (await vault.replace(path, now, before, mtime - 1000)) ? 'not done' : 'edited';
  await vault.remove(path);
  return 'not done';
}

/**
 * Someone may have written in a note that a crash had cut short. The journal then holds its only
 * whole text, which goes to the archive and shows among the fossils.
 */
async function keepIfDamaged(
  { vault, now }: Host,
  { path, before, after, archive, release: original }: Step,
): Promise<void> {
  const present = await vault.read(path);
  if (!present || !before || archive || original) return;
  const linesOf = (bytes: Uint8Array): string[] =>
    new TextDecoder()
      .decode(bytes)
      .split(/[\r\n]+/)
      .filter(Boolean);
  const lines = new Set(linesOf(present));
  if ([before, after].some((version) => linesOf(version).every((line) => lines.has(line)))) return;
  const taken = new Set<string>();
  while (!(await vault.create(claimArchivePath(path, dayOf(now()), taken), before, { like: path })));
}

/** Where it is unknown whether the edit came before or after the write, the old cuts and the new both stay. */
function eventsOf({ events }: Step, outcome: Outcome | undefined): LedgerEvent[] {
  if (outcome !== 'edited') return outcome === 'done' ? events : [];
  return events.flatMap((event): LedgerEvent[] => {
    if (event.type === 'cuts') return [{ ...event, replaces: [] }];
    return event.type === 'unfossil' ? [] : [event];
  });
}

async function discardCopy(vault: Vault, { archive }: Step): Promise<void> {
  const bytes = archive && (await vault.read(archive.path));
  if (bytes && sharedPrefix(bytes, archive.bytes) === bytes.length) await vault.remove(archive.path);
}
