import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Panes } from '../../service/app-panes';
import { Buttons } from '../parts/states';
import { Tick } from '../parts/tick';

export const BOTH_PANES: Panes = { excludesArchive: true, coloursGraph: true };

export function PaneTicks({ panes, onChange }: { panes: Panes; onChange: (panes: Panes) => void }): VNode {
  return (
    <>
      <Tick isOn={panes.excludesArchive} onChange={(excludesArchive) => onChange({ ...panes, excludesArchive })}>
        Leave the archive out of Obsidian's search, Bases and graph
      </Tick>
      <Tick isOn={panes.coloursGraph} onChange={(coloursGraph) => onChange({ ...panes, coloursGraph })}>
        Colour fading notes in Obsidian's graph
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
      <p class="atropos-muted">
        Both are settings of Obsidian's own. "Search notes and fossils" still finds everything.
      </p>
      <Buttons>
        <button class="mod-cta" disabled={!panes.excludesArchive && !panes.coloursGraph} onClick={apply}>
          Apply
        </button>
        <button onClick={close}>Cancel</button>
      </Buttons>
    </>
  );
}
