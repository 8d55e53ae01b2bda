import { t } from '../../base/messages';
import { ARCHIVE } from '../../markdown/paths';
import type { Panes } from '../../service/app-panes';
import { PanesForm } from '../dialogs/panes';
import { attempt, handler, type Port } from '../parts/port';

export async function applyPanes(port: Port, panes: Panes): Promise<void> {
  const isChanged = await port.api.quietenPanes(panes);
  port.notify(isChanged ? t('panes-flow.changed') : t('panes-flow.unchanged'));
}

export function offerPanes(port: Port): void {
  port.dialog({
    title: t('panes-flow.title'),
    content: (close) => (
      <PanesForm close={close} onApply={(panes) => void attempt(port, () => applyPanes(port, panes))} />
    ),
  });
}

/** The running app may write its own settings over an edit of their file. */
export async function checkExclusion(port: Port): Promise<void> {
  if (!(await port.api.hasLostExclusion())) return;
  port.notify(t('panes-flow.exclusion-lost', { archive: ARCHIVE }), [
    {
      label: t('panes-flow.stop-checking'),
      run: handler(port, () => port.api.changeSettings({ excludesArchive: false })),
    },
  ]);
}
