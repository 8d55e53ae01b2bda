import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../base/words';
import { isInFolder } from '../../markdown/paths';
import { importedText } from '../../recall/imports';
import type { FirstChoice, FirstRun } from '../../service/first-run-api';
import { useQuery, useTicks } from '../parts/hooks';
import type { DialogProps } from '../parts/port';
import { ShadeMark } from '../parts/shade-mark';
import { Answer, Buttons } from '../parts/states';
import { Tick } from '../parts/tick';
import { BOTH_PANES, PaneTicks } from './panes';

const SNAPSHOTS: Record<FirstRun['snapshots'], string> = {
  repository: "Before any note is disconnected or archived, Atropos commits your notes to this vault's Git repository.",
  private:
    'Before any note is disconnected or archived, Atropos commits your notes to a private Git repository in .atropos/. It stays on this device.',
  journal: 'Snapshots are off. Every change goes through the journal, and can be undone.',
  none: 'Git cannot run on this device. Until it can, notes are only flagged, unless you go on without it.',
};

const LOSSES = [
  [1, 'drought', 'flagged'],
  [2, 'disconnected', 'disconnected'],
  [3, 'fossilized', 'archived'],
] as const;

type FirstRunProps = DialogProps & { onChoose: (choice: FirstChoice) => void };

export function FirstRunDialog(props: FirstRunProps): VNode {
  return (
    <Answer to={useQuery(() => props.port.api.firstRun(), [])}>
      {(vault) => <Choices {...props} vault={vault} />}
    </Answer>
  );
}

function Choices({ close, onChoose, vault }: FirstRunProps & { vault: FirstRun }): VNode {
  const [immune, protect] = useTicks(vault.folders.map(({ path }) => path));
  const [isJournalOnly, setJournalOnly] = useState(false);
  const [syncs, setSyncs] = useState(false);
  const [isDated, setDated] = useState(true);
  const [panes, setPanes] = useState(BOTH_PANES);
  const property = vault.imported?.property;
  const [drought, disconnection, dissolution] = vault.days;
  const losses = vault.changes.filter(
    ({ path, from, to }) => to > from && ![...immune].some((folder) => isInFolder(path, folder)),
  );
  const choose = (startClock: boolean) => (): void => {
    close();
    onChoose({
      startClock,
      immuneFolders: [...immune],
      panes,
      settings: {
        ...(isJournalOnly && { snapshots: 'journal' }),
        ...(syncs && { sync: true }),
        ...(isDated && property !== undefined && { modifiedProperty: property }),
      },
    });
  };
  return (
    <>
      <p>
        A note that nobody uses is flagged after {drought} days, loses the links to it after {disconnection} and is
        archived after {dissolution}. Using it brings it back, and every cycle can be undone.
      </p>
      <h3>What a cycle today would do to your {count(vault.notes, 'note')}</h3>
      <div class="atropos-tiles" aria-live="polite">
        {LOSSES.map(([level, shade, verb]) => (
          <div class="atropos-tile">
            <strong>{losses.filter(({ to }) => to === level).length.toLocaleString()}</strong>
            <span>
              <ShadeMark shade={shade} /> {verb}
            </span>
          </div>
        ))}
      </div>
      {vault.imported && <p class="atropos-muted">{importedText(vault.imported)}</p>}
      {property !== undefined && (
        <Tick isOn={isDated} onChange={setDated}>
          Date notes by "{property}". More of them may then be due than is counted here.
          {vault.ambiguousDates.length > 0 &&
            ` ${count(vault.ambiguousDates.length, 'date')} could be day-first or month-first, and will not be used.`}
        </Tick>
      )}
      {vault.folders.length > 0 && <h3>Keep these folders for good</h3>}
      {vault.folders.map(({ path, notes, reason }) => (
        <Tick isOn={immune.has(path)} onChange={(on) => protect([path], on)}>
          {path}{' '}
          <span class="atropos-muted">
            · {count(notes, 'note')}; {reason}
          </span>
        </Tick>
      ))}
      <h3>In Obsidian</h3>
      <PaneTicks panes={panes} onChange={setPanes} />
      <h3>Snapshots</h3>
      <p class="atropos-muted">{SNAPSHOTS[vault.snapshots]}</p>
      {vault.snapshots === 'none' && (
        <Tick isOn={isJournalOnly} onChange={setJournalOnly}>
          Use the journal only. Undo still works.
        </Tick>
      )}
      {vault.offersSync && (
        <Tick isOn={syncs} onChange={setSyncs}>
          Sync with this repository's remote: commit and pull before each cycle, and push after it.
        </Tick>
      )}
      <p class="atropos-totals">
        Starting the clock counts every note as used today, so no note fades yet. Applying now shows you the plan first.
      </p>
      <Buttons>
        <button class="mod-cta" ref={focusOnce} onClick={choose(true)}>
          Start the clock today
        </button>
        <button onClick={choose(false)}>Apply now</button>
        <button onClick={close}>Not now</button>
      </Buttons>
    </>
  );
}

function focusOnce(button: HTMLElement | null): void {
  button?.focus({ preventScroll: true });
}
