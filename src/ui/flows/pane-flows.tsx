import { ARCHIVE } from '../../markdown/paths';
import type { Panes } from '../../service/app-panes';
import { PanesForm } from '../dialogs/panes';
import { attempt, handler, type Port } from '../parts/port';

export async function applyPanes(port: Port, panes: Panes): Promise<void> {
  const isChanged = await port.api.quietenPanes(panes);
  port.notify(
    isChanged
      ? "Obsidian's settings are changed. Reload Obsidian now to see it."
      : "Obsidian's settings have that already.",
  );
}

export function offerPanes(port: Port): void {
  port.dialog({
    title: 'Quieter search and graph',
    content: (close) => (
      <PanesForm close={close} onApply={(panes) => void attempt(port, () => applyPanes(port, panes))} />
    ),
  });
}

/** The running app may write its own settings over an edit of their file. */
export async function checkExclusion(port: Port): Promise<void> {
  if (!(await port.api.hasLostExclusion())) return;
  port.notify(
    `Obsidian no longer excludes the archive, so search shows fossils twice. To mend it, open Settings → Files and links → Excluded files and add ${ARCHIVE}/.`,
    [{ label: 'Stop checking', run: handler(port, () => port.api.changeSettings({ excludesArchive: false })) }],
  );
}
