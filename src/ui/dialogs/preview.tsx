import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { groupBy } from '../../base/group';
import { capitalized, count } from '../../base/words';
import { folderOf, nameOf } from '../../markdown/paths';
import { describeChanges, kindOf, type ChangeKind } from '../../report/log';
import type { Shade } from '../../report/status';
import type { Consent, PlannedWrite, PlanView } from '../../service/cycle-api';
import { Diff } from '../parts/diff';
import { useQuery, useTicks } from '../parts/hooks';
import type { DialogProps, PortProps } from '../parts/port';
import { ShadeMark } from '../parts/shade-mark';
import { Answer, Buttons, Empty } from '../parts/states';
import { headingRow, VirtualList, type ListRow } from '../parts/virtual-list';

const SECTIONS: Array<[kind: ChangeKind | 'links' | 'aside' | 'back', title: string, shade?: Shade]> = [
  ['fossilized', 'To be fossilized', 'fossilized'],
  ['disconnected', 'To be disconnected', 'disconnected'],
  ['flagged', 'To be flagged', 'drought'],
  ['brought back', 'To come back', 'active'],
  ['aside', 'Stubs to be removed'],
  ['back', 'Stubs to be put back'],
  ['links', 'Only links or dates change'],
];

type PreviewProps = DialogProps & { onApply: (consent: Consent) => void };

export function PreviewDialog(props: PreviewProps): VNode {
  return <Answer to={useQuery(() => props.port.api.preview(), [])}>{(plan) => <Plan {...props} plan={plan} />}</Answer>;
}

function Plan({ port, close, onApply, plan }: PreviewProps & { plan: PlanView }): VNode {
  const { summary, writes, confirmation } = plan;
  const [spared, spare] = useTicks<string>();
  const [shown, show] = useState<string>();
  const rows = useMemo(() => {
    const sections = groupBy(writes, (write) => (write.from === write.to ? (write.stub ?? 'links') : kindOf(write)));
    const writeRow = (write: PlannedWrite): ListRow => ({
      key: write.path,
      kind: 'note',
      render: () => (
        <WriteRow
          write={write}
          isSpared={spared.has(write.path)}
          isShown={shown === write.path}
          onSpare={(on) => spare([write.path], on)}
          onShow={() => show(shown === write.path ? undefined : write.path)}
        />
      ),
    });
    const planned = SECTIONS.flatMap(([kind, title, shade]) => {
      const section = sections.get(kind) ?? [];
      return section.length > 0
        ? [headingRow(kind, [shade && <ShadeMark shade={shade} />, title], section.length), ...section.map(writeRow)]
        : [];
    });
    return [...planned, ...skippedRows(plan)];
  }, [plan, spared, shown]);

  const changes = summary.changes.filter(({ path }) => !spared.has(path));
  const totals = describeChanges(spared.size > 0 ? { changes, linksSevered: 0, linksRestored: 0 } : summary);
  const apply = (): void => {
    close();
    onApply({ changes, spared: [...spared] });
  };
  return (
    <>
      {writes.length === 0 ? (
        <Empty title="Nothing is due">A cycle now would change no note.</Empty>
      ) : (
        <p class="atropos-muted">
          {confirmation} Nothing has been written yet, and the whole cycle can be undone.{' '}
          <strong>{plan.sending}</strong>
        </p>
      )}
      {rows.length > 0 && (
        <div class="atropos-plan">
          <VirtualList rows={rows} label="The plan" />
          {shown !== undefined && (
            <NoteDiff
              key={shown}
              port={port}
              path={shown}
              isArchived={writes.some(({ path, from, to }) => path === shown && to > from && to === 3)}
            />
          )}
        </div>
      )}
      <p class="atropos-totals" aria-live="polite">
        {[
          totals && `${capitalized(totals)}.`,
          spared.size > 0 && `${count(spared.size, 'note')} spared, which counts as use.`,
        ]
          .filter(Boolean)
          .join(' ')}
      </p>
      <Buttons>
        {writes.length > 0 && (
          <button class="mod-cta" onClick={apply}>
            Apply
          </button>
        )}
        <button onClick={close}>{writes.length > 0 ? 'Cancel' : 'Close'}</button>
      </Buttons>
    </>
  );
}

interface WriteRowProps {
  write: PlannedWrite;
  isSpared: boolean;
  isShown: boolean;
  onSpare: (on: boolean) => void;
  onShow: () => void;
}

function WriteRow({ write, isSpared, isShown, onSpare, onShow }: WriteRowProps): VNode {
  const { path, from, to, severed, restored } = write;
  const details = [
    folderOf(path) || '/',
    severed > 0 && `${count(severed, 'link')} severed in it`,
    restored > 0 && `${count(restored, 'link')} restored in it`,
  ];
  return (
    <div class={`atropos-row${isShown ? ' is-active' : ''}${isSpared ? ' is-spared' : ''}`}>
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

function skippedRows({ summary: { skipped } }: PlanView): ListRow[] {
  const rows = skipped.map(({ path, reason }, index) => ({
    key: `skipped/${index}`,
    kind: 'skipped',
    render: () => (
      <div class="atropos-row">
        <div class="atropos-row-text">
          <div class="atropos-name">{path}</div>
          <div class="atropos-detail atropos-two-lines">{capitalized(reason)}.</div>
        </div>
      </div>
    ),
  }));
  return rows.length > 0 ? [headingRow('skipped', 'Left alone', rows.length), ...rows] : [];
}

function NoteDiff({ port, path, isArchived }: PortProps & { path: string; isArchived: boolean }): VNode {
  return (
    <div class="atropos-plan-diff">
      <div class="atropos-detail">{isArchived ? 'The original moves to the archive, whole.' : path}</div>
      <Answer to={useQuery(() => port.api.diff(path), [path])}>{(texts) => <Diff {...texts} />}</Answer>
    </div>
  );
}
