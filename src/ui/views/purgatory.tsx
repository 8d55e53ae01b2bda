import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { say, t, type Message } from '../../base/messages';
import { fileNameOf } from '../../markdown/paths';
import { daysLeftText, LAST_DAYS, PURGATORY_DAYS, sectionsOf, type Warned } from '../../report/purgatory';
import { explain, immunize, immunizeFolder, peek, snooze } from '../flows/note-flows';
import { matchesFilter, shortDay } from '../parts/format';
import { usePicked, useQuery, useTicks } from '../parts/hooks';
import { IconButton } from '../parts/icon';
import { handler, type PortProps } from '../parts/port';
import { ShadeMark } from '../parts/shade-mark';
import { Answer, Empty, Filter } from '../parts/states';
import { SelectAll, SelectionBar } from '../parts/tick';
import { headingRow, VirtualList, type ListRow } from '../parts/virtual-list';
import { StoppedBanner } from './stopped';

export function PurgatoryView({ port }: PortProps): VNode {
  return (
    <Answer to={useQuery(async () => sectionsOf(await port.api.purgatory(), await port.api.losingLinks()), [], port)}>
      {(sections) =>
        sections.length > 0 ? <DoomedList port={port} sections={sections} /> : <NothingDue port={port} />
      }
    </Answer>
  );
}

function NothingDue({ port }: PortProps): VNode {
  const stopped = useQuery(() => port.api.stopped(), [], port).data;
  return (
    <>
      {stopped && <StoppedBanner port={port} stopped={stopped} />}
      <Empty title={t('purgatory-view.empty-title')}>
        {t('purgatory-view.empty', { beforeDisconnected: LAST_DAYS, beforeFossilized: PURGATORY_DAYS })}
      </Empty>
    </>
  );
}

function DoomedList({ port, sections }: PortProps & { sections: Array<[Message, Warned[]]> }): VNode {
  const [filter, setFilter] = useState('');
  const [ticked, tick] = useTicks<string>();
  const lastTicked = useRef(0);
  const picked = usePicked(port, filter, sections);
  const shown = useMemo(
    () =>
      sections.map(([title, notes]) => ({
        title: say(title),
        notes: notes.filter(({ path }) => picked.has(path) && matchesFilter(path, picked.words)),
      })),
    [sections, picked],
  );
  const paths = shown.flatMap(({ notes }) => notes.map(({ path }) => path));
  const selected = paths.filter((path) => ticked.has(path));

  const rows = useMemo(() => {
    let position = 0;
    const noteRow = (note: Warned): ListRow => {
      const index = position++;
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
    };
    return shown.flatMap(({ title, notes }) =>
      notes.length > 0 ? [headingRow(title, title, notes.length), ...notes.map(noteRow)] : [],
    );
  }, [shown, ticked]);

  return (
    <>
      <div class="atropos-bar atropos-toolbar">
        <SelectAll selected={selected.length} of={paths.length} onChange={(on) => tick(paths, on)} />
        <Filter label={t('purgatory-view.filter')} value={filter} onChange={setFilter} />
      </div>
      {rows.length > 0 ? (
        <VirtualList rows={rows} label={t('purgatory-view.list')} />
      ) : (
        <Empty title={t('control.no-match')}>{picked.error ?? t('control.filter-hint')}</Empty>
      )}
      <SelectionBar selected={selected.length}>
        <button onClick={handler(port, () => immunize(port, selected))}>{t('purgatory-view.immunize')}</button>
        <button onClick={handler(port, () => snooze(port, selected))}>{t('control.snooze')}</button>
      </SelectionBar>
    </>
  );
}

interface RowProps extends PortProps {
  note: Warned;
  isTicked: boolean;
  onTick: (isRange: boolean) => void;
}

function DoomedRow({ port, note, isTicked, onTick }: RowProps): VNode {
  const { path, name, folder, phase, daysLeft, on, isUrgent } = note;
  return (
    <div class={`atropos-row atropos-doomed${isTicked ? ' is-active' : ''}`}>
      <input
        type="checkbox"
        aria-label={t('control.select', { name })}
        checked={isTicked}
        onClick={(event) => onTick(event.shiftKey)}
      />
      <button
        class="atropos-name"
        aria-label={t('purgatory-view.open-note', { name })}
        onClick={(event) => port.openNote(path, event.ctrlKey || event.metaKey)}
      >
        {name}
      </button>
      <span class={`atropos-days${isUrgent ? ' is-urgent' : ''}`}>
        <ShadeMark shade={isUrgent ? 'dissolving' : phase} isAlone /> {say(daysLeftText(daysLeft))}
      </span>
      <span class="atropos-detail" title={folder}>
        {shortDay(on)} · {fileNameOf(folder) || '/'}
      </span>
      <span class="atropos-actions">
        <IconButton icon="eye" label={t('purgatory-view.peek-at-note', { name })} onClick={() => peek(port, path)} />
        <IconButton
          icon="shield"
          label={t('purgatory-view.immunize-note', { name })}
          onClick={handler(port, () => immunize(port, [path]))}
        />
        <IconButton
          icon="clock"
          label={t('purgatory-view.snooze-note', { name })}
          onClick={handler(port, () => snooze(port, [path]))}
        />
        {folder && (
          <IconButton
            icon="folder"
            label={t('purgatory-view.immunize-folder', { name: folder })}
            onClick={handler(port, () => immunizeFolder(port, folder))}
          />
        )}
        <IconButton icon="why" label={t('purgatory-view.explain-note', { name })} onClick={() => explain(port, path)} />
      </span>
    </div>
  );
}
