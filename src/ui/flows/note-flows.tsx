import { type VNode } from 'preact';
import { dayOf } from '../../base/dates';
import { say, t } from '../../base/messages';
import { isLeftAlone } from '../../decay/plan/plan';
import type { NamedNotes } from '../../locales/en/flows';
import { FOSSILIZED } from '../../markdown/levels';
import { isArchived, nameOf } from '../../markdown/paths';
import { floodText, type Flood } from '../../report/held';
import { NoteText } from '../dialogs/note-text';
import { SnoozeForm } from '../dialogs/snooze';
import { LifeTable, WhyTable } from '../dialogs/why';
import { longDay } from '../parts/format';
import { announce, undoAction } from '../parts/notices';
import { attempt, handler, type Port } from '../parts/port';
import { Buttons } from '../parts/states';
import { sentences } from '../parts/wording';
import { mayKeepNotes } from './cycle-flows';

function named(paths: readonly string[]): NamedNotes {
  return { notes: paths.length, name: nameOf(paths[0] ?? '').replace(/\.fossil$/, '') };
}

export async function revive(port: Port, paths: string[]): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  const summary = await port.api.revive(paths);
  const done = paths.filter((path) => !isLeftAlone(summary, path));
  const [back] = summary.changes;
  const message = back
    ? t('note-flow.revived', { which: named(done), links: summary.linksRestored })
    : done.length > 0
      ? t('note-flow.clock-restarted', { which: named(done) })
      : '';
  announce(
    port,
    message,
    summary,
    back?.from === FOSSILIZED ? [{ label: t('note-flow.open'), run: () => port.openNote(back.path) }] : [],
  );
}

/** What following a severed link does, and the button on a stub. */
export async function reviveAndOpen(port: Port, path: string, inNewTab = false): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  // A fossil whose stub was deleted is known by its original alone.
  const isThere = isArchived(path) || (await port.api.glance(path)) !== undefined;
  const summary = await port.api.revive([isThere ? path : ((await port.api.originalOf(path)) ?? path)]);
  const back =
    summary.changes.find((change) => change.path === path) ??
    (isThere && !isArchived(path) ? undefined : summary.changes[0]);
  announce(
    port,
    back ? t('note-flow.revived', { which: named([back.path]), links: summary.linksRestored }) : '',
    summary,
  );
  port.openNote(back?.path ?? path, inNewTab);
}

export async function immunize(port: Port, paths: string[], immune = true): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  const summary = await port.api.immunize(paths, immune);
  const done = paths.filter((path) => !isLeftAlone(summary, path));
  const reason = immune || paths[0] === undefined ? undefined : (await port.api.glance(paths[0]))?.exempt;
  const which = named(done);
  const state = reason
    ? t('note-flow.still-immune', { which, reason })
    : t(immune ? 'note-flow.immune' : 'note-flow.not-immune', { which });
  announce(port, done.length > 0 ? state : '', summary);
}

export async function snooze(port: Port, paths: string[]): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  const apply = async (days: number): Promise<void> => {
    const until = longDay(dayOf(await port.api.snooze(paths, days)));
    port.notify(
      days > 0
        ? t('note-flow.snoozed', { which: named(paths), until })
        : t('note-flow.snooze-ended', { which: named(paths) }),
    );
  };
  port.dialog({
    title: t('note-flow.snooze-title', { which: named(paths) }),
    content: (close) => <SnoozeForm close={close} onSnooze={(days) => void attempt(port, () => apply(days))} />,
  });
}

/** Looking is not use. */
export function peek(port: Port, path: string): void {
  const content = (close: () => void): VNode => (
    <>
      <NoteText port={port} path={path} />
      <Buttons>
        <button onClick={() => (close(), port.openNote(path))}>{t('note-flow.open-and-keep')}</button>
        <button onClick={close}>{t('control.close')}</button>
      </Buttons>
    </>
  );
  port.dialog({ title: nameOf(path), isWide: true, content });
}

export function explain(port: Port, path: string): void {
  port.dialog({
    title: nameOf(path),
    content: () => [<WhyTable port={port} path={path} />, <LifeTable port={port} path={path} />],
  });
}

/**
 * Makes a folder immune, or lets it decay again. It is a setting, so no note is written. Notes that have faded come
 * back at the next cycle, and fossils only if the person asks.
 */
export async function immunizeFolder(port: Port, folder: string, immune = true): Promise<void> {
  const isChanged = await port.api.keepFolders([folder], immune);
  const undo = isChanged ? [undoAction(port, () => port.api.keepFolders([folder], !immune))] : [];
  const { living, immune: kept, fossils, exempt } = await port.api.folderContents(folder);
  if (!immune)
    return port.notify(
      exempt
        ? t('folder-flow.still-immune', { name: folder, reason: exempt })
        : t('folder-flow.not-immune', { name: folder, notes: living - kept }),
      undo,
    );
  const message = t('folder-flow.immune', { name: folder, notes: living });
  if (fossils.length === 0) return port.notify(message, undo);
  port.notify(sentences(message, t('folder-flow.fossils', { fossils: fossils.length })), [
    {
      label: t('folder-flow.bring-back', { fossils: fossils.length }),
      run: handler(port, () => revive(port, fossils)),
    },
    ...undo,
  ]);
}

export function offerFlood(port: Port, flood: Flood): void {
  port.notify(say(floodText(flood)), [
    { label: t('note-flow.bring-back'), run: handler(port, () => revive(port, flood.notes)) },
  ]);
}
