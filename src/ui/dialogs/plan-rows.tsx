import type { VNode } from 'preact';
import { say } from '../../base/messages';
import { capitalized, count } from '../../base/words';
import { folderOf, nameOf } from '../../markdown/paths';
import { kindOf } from '../../report/log';
import type { PlannedWrite, PlanView } from '../../service/cycle-api';
import { Diff } from '../parts/diff';
import { useQuery } from '../parts/hooks';
import type { PortProps } from '../parts/port';
import { Answer } from '../parts/states';
import { headingRow, type ListRow } from '../parts/virtual-list';

interface WriteRowProps {
  write: PlannedWrite;
  isGrouped: boolean;
  isSpared: boolean;
  isShown: boolean;
  onSpare: (on: boolean) => void;
  onShow: () => void;
}

export function WriteRow({ write, isGrouped, isSpared, isShown, onSpare, onShow }: WriteRowProps): VNode {
  const { path, from, to, severed, restored, inbound } = write;
  const details = [
    isGrouped ? `To be ${kindOf(write)}` : folderOf(path) || '/',
    to > from && inbound > 0 && `linked from ${count(inbound, 'note')}`,
    severed > 0 && `${count(severed, 'link')} severed in it`,
    restored > 0 && `${count(restored, 'link')} restored in it`,
  ];
  return (
    <div
      class={`atropos-row${isGrouped ? ' is-grouped' : ''}${isShown ? ' is-active' : ''}${isSpared ? ' is-spared' : ''}`}
    >
      <div class="atropos-row-text">
        <div class="atropos-name">{nameOf(path)}</div>
        <div class="atropos-detail">{details.filter(Boolean).join(' · ')}</div>
      </div>
      {to > from && (
        <label class="atropos-check atropos-muted">
          <input
            type="checkbox"
            aria-label={`Spare ${nameOf(path)}`}
            checked={isSpared}
            onChange={(event) => onSpare(event.currentTarget.checked)}
          />
          Spare
        </label>
      )}
      <button class="atropos-chip" aria-label={`Diff of ${nameOf(path)}`} aria-expanded={isShown} onClick={onShow}>
        Diff
      </button>
    </div>
  );
}

export function skippedRows({ summary: { skipped } }: PlanView): ListRow[] {
  const rows = skipped.map(({ path, reason }, index) => ({
    key: `skipped/${index}`,
    kind: 'skipped',
    render: () => (
      <div class="atropos-row">
        <div class="atropos-row-text">
          <div class="atropos-name">{path}</div>
          <div class="atropos-detail atropos-two-lines">{capitalized(say(reason))}.</div>
        </div>
      </div>
    ),
  }));
  return rows.length > 0 ? [headingRow('skipped', 'Left alone', rows.length), ...rows] : [];
}

export function NoteDiff({ port, path, isArchived }: PortProps & { path: string; isArchived: boolean }): VNode {
  return (
    <div class="atropos-plan-diff">
      <div class="atropos-detail">{isArchived ? 'The original moves to the archive, whole.' : path}</div>
      <Answer to={useQuery(() => port.api.diff(path), [path])}>{(texts) => <Diff {...texts} />}</Answer>
    </div>
  );
}
