import { type VNode } from 'preact';
import { dayOf } from '../../base/dates';
import { say } from '../../base/messages';
import { count } from '../../base/words';
import { isLeftAlone, type Summary } from '../../decay/plan/plan';
import { FOSSILIZED } from '../../markdown/levels';
import { isArchived, nameOf } from '../../markdown/paths';
import { floodText, type Flood } from '../../report/held';
import { NoteText } from '../dialogs/note-text';
import { SnoozeForm } from '../dialogs/snooze';
import { LifeTable, WhyTable } from '../dialogs/why';
import { longDay } from '../parts/format';
import { announce } from '../parts/notices';
import { attempt, handler, type Port } from '../parts/port';
import { Buttons } from '../parts/states';
import { mayKeepNotes } from './cycle-flows';

function named(paths: readonly string[]): string {
  return paths.length === 1 ? `"${nameOf(paths[0] ?? '').replace(/\.fossil$/, '')}"` : count(paths.length, 'note');
}

export async function revive(port: Port, paths: string[]): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  const summary = await port.api.revive(paths);
  const done = paths.filter((path) => !isLeftAlone(summary, path));
  const [back] = summary.changes;
  const message = back
    ? `Brought back ${named(done)}${withLinks(summary)}.`
    : done.length > 0
      ? `The clock of ${named(done)} starts again today.`
      : '';
  announce(
    port,
    message,
    summary,
    back?.from === FOSSILIZED ? [{ label: 'Open', run: () => port.openNote(back.path) }] : [],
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
  announce(port, back ? `Brought back ${named([back.path])}${withLinks(summary)}.` : '', summary);
  port.openNote(back?.path ?? path, inNewTab);
}

function withLinks({ linksRestored }: Summary): string {
  return linksRestored > 0 ? `, with ${count(linksRestored, 'link')}` : '';
}

export async function immunize(port: Port, paths: string[], immune = true): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  const summary = await port.api.immunize(paths, immune);
  const done = paths.filter((path) => !isLeftAlone(summary, path));
  const reason = immune || paths[0] === undefined ? undefined : (await port.api.glance(paths[0]))?.exempt;
  const state = immune ? 'will not decay' : reason ? `is still immune, because ${say(reason)}` : 'can decay again';
  announce(port, done.length > 0 ? `${named(done)} ${state}.` : '', summary);
}

export async function snooze(port: Port, paths: string[]): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  const apply = async (days: number): Promise<void> => {
    const until = longDay(dayOf(await port.api.snooze(paths, days)));
    port.notify(days > 0 ? `Snoozed ${named(paths)} until ${until}.` : `Ended the snooze of ${named(paths)}.`);
  };
  port.dialog({
    title: `Snooze ${named(paths)}`,
    content: (close) => <SnoozeForm close={close} onSnooze={(days) => void attempt(port, () => apply(days))} />,
  });
}

/** Looking is not use. */
export function peek(port: Port, path: string): void {
  const content = (close: () => void): VNode => (
    <>
      <NoteText port={port} path={path} />
      <Buttons>
        <button onClick={() => (close(), port.openNote(path))}>Open, and keep it for now</button>
        <button onClick={close}>Close</button>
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

/** It is a setting, so no note is written. Those that have faded come back at the next cycle. */
export async function immunizeFolder(port: Port, folder: string): Promise<void> {
  const set = (immune: boolean): Promise<void> => port.api.keepFolders([folder], immune);
  await set(true);
  port.notify(`Notes in "${folder}" will not decay.`, [{ label: 'Undo', run: handler(port, () => set(false)) }]);
}

export function offerFlood(port: Port, flood: Flood): void {
  port.notify(say(floodText(flood)), [
    { label: 'Bring them back', run: handler(port, () => revive(port, flood.notes)) },
  ]);
}
