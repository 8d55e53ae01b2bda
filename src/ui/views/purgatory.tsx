import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { daysLeftText, LAST_DAYS, PURGATORY_DAYS, type Doomed } from '../../report/purgatory';
import { explain, immunize, immunizeFolder, snooze } from '../flows/note-flows';
import { matchesFilter, shortDay } from '../parts/format';
import { usePicked, useQuery, useTicks } from '../parts/hooks';
import { IconButton } from '../parts/icon';
import { handler, type PortProps } from '../parts/port';
import { ShadeMark } from '../parts/shade-mark';
import { FILTER_HINT, Answer, Empty, Filter } from '../parts/states';
import { SelectAll } from '../parts/tick';
import { headingRow, VirtualList, type ListRow } from '../parts/virtual-list';

export function PurgatoryView({ port }: PortProps): VNode {
  return (
    <Answer to={useQuery(() => port.api.purgatory(), [], port)}>
      {(notes) =>
        notes.length > 0 ? (
          <DoomedList port={port} notes={notes} />
        ) : (
          <Empty title="Nothing is about to dissolve">
            A note shows here for its last {PURGATORY_DAYS} days, so that you can keep it.
          </Empty>
        )
      }
    </Answer>
  );
}

function DoomedList({ port, notes }: PortProps & { notes: Doomed[] }): VNode {
  const [filter, setFilter] = useState('');
  const [ticked, tick] = useTicks<string>();
  const lastTicked = useRef(0);
  const picked = usePicked(port, filter, notes);
  const shown = useMemo(
    () => notes.filter(({ path }) => picked.has(path) && matchesFilter(path, picked.words)),
    [notes, picked],
  );
  const paths = shown.map(({ path }) => path);
  const selected = paths.filter((path) => ticked.has(path));

  const rows = useMemo(() => {
    const noteRows = shown.map((note, index): ListRow => {
      const onTick = (isRange: boolean): void => {
        const from = isRange ? lastTicked.current : index;
        tick(paths.slice(Math.min(from, index), Math.max(from, index) + 1), !ticked.has(note.path));
        lastTicked.current = index;
      };
      return {
        key: note.path,
        kind: 'note',
        render: () => <DoomedRow port={port} note={note} isTicked={ticked.has(note.path)} onTick={onTick} />,
      };
    });
    const urgent = shown.filter(({ daysLeft }) => daysLeft <= LAST_DAYS).length;
    const section = (title: string, own: ListRow[]): ListRow[] =>
      own.length > 0 ? [headingRow(title, title, own.length), ...own] : [];
    return [
      ...section(`Within ${LAST_DAYS} days`, noteRows.slice(0, urgent)),
      ...section('This month', noteRows.slice(urgent)),
    ];
  }, [shown, ticked]);

  return (
    <>
      <div class="atropos-bar atropos-toolbar">
        <SelectAll selected={selected.length} of={paths.length} onChange={(on) => tick(paths, on)} />
        <Filter label="Filter notes" value={filter} onChange={setFilter} />
      </div>
      {rows.length > 0 ? (
        <VirtualList rows={rows} label="Notes that dissolve soon" />
      ) : (
        <Empty title="No note matches">{picked.error ?? FILTER_HINT}</Empty>
      )}
      {selected.length > 0 && (
        <div class="atropos-bar atropos-footer">
          <span class="atropos-grow atropos-muted" role="status">
            {selected.length.toLocaleString()} selected
          </span>
          <button onClick={handler(port, () => immunize(port, selected))}>Immunize</button>
          <button onClick={handler(port, () => snooze(port, selected))}>Snooze</button>
        </div>
      )}
    </>
  );
}

interface RowProps extends PortProps {
  note: Doomed;
  isTicked: boolean;
  onTick: (isRange: boolean) => void;
}

function DoomedRow({ port, note, isTicked, onTick }: RowProps): VNode {
  const { path, name, folder, phase, daysLeft, dissolvesOn } = note;
  const isUrgent = daysLeft <= LAST_DAYS;
  return (
    <div class={`atropos-row atropos-doomed${isTicked ? ' is-active' : ''}`}>
      <input
        type="checkbox"
        aria-label={`Select ${name}`}
        checked={isTicked}
        onClick={(event) => onTick(event.shiftKey)}
      />
      <button
        class="atropos-name"
        aria-label={`Open ${name}`}
        onClick={(event) => port.openNote(path, event.ctrlKey || event.metaKey)}
      >
        {name}
      </button>
      <span class={`atropos-days${isUrgent ? ' is-urgent' : ''}`}>
        <ShadeMark shade={isUrgent ? 'dissolving' : phase} isAlone /> {daysLeftText(daysLeft)}
      </span>
      <span class="atropos-detail">
        {shortDay(dissolvesOn)} · {folder || '/'}
      </span>
      <span class="atropos-actions">
        <IconButton icon="shield" label={`Immunize ${name}`} onClick={handler(port, () => immunize(port, [path]))} />
        <IconButton icon="clock" label={`Snooze ${name}`} onClick={handler(port, () => snooze(port, [path]))} />
        {folder && (
          <IconButton
            icon="folder"
            label={`Immunize the folder ${folder}`}
            onClick={handler(port, () => immunizeFolder(port, folder))}
          />
        )}
        <IconButton icon="why" label={`Why ${name} is here`} onClick={() => explain(port, path)} />
      </span>
    </div>
  );
}
