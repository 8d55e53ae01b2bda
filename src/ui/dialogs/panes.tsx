import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../base/messages';
import type { Panes } from '../../service/app-panes';
import { Buttons } from '../parts/states';
import { Tick } from '../parts/tick';

export const BOTH_PANES: Panes = { excludesArchive: true, coloursGraph: true };

export function PaneTicks({ panes, onChange }: { panes: Panes; onChange: (panes: Panes) => void }): VNode {
  return (
    <>
      <Tick isOn={panes.excludesArchive} onChange={(excludesArchive) => onChange({ ...panes, excludesArchive })}>
        {t('panes-dialog.exclude-archive')}
      </Tick>
      <Tick isOn={panes.coloursGraph} onChange={(coloursGraph) => onChange({ ...panes, coloursGraph })}>
        {t('panes-dialog.colour-graph')}
      </Tick>
    </>
  );
}

export function PanesForm({ close, onApply }: { close: () => void; onApply: (panes: Panes) => void }): VNode {
  const [panes, setPanes] = useState(BOTH_PANES);
  const apply = (): void => {
    close();
    onApply(panes);
  };
  return (
    <>
      <PaneTicks panes={panes} onChange={setPanes} />
      <p class="atropos-muted">{t('panes-dialog.explanation')}</p>
      <Buttons>
        <button class="mod-cta" disabled={!panes.excludesArchive && !panes.coloursGraph} onClick={apply}>
          {t('control.apply')}
        </button>
        <button onClick={close}>{t('control.cancel')}</button>
      </Buttons>
    </>
  );
}
