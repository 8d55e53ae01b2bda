import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { groupBy } from '../../base/group';
import { say } from '../../base/messages';
import { capitalized, count } from '../../base/words';
import { FOSSILIZED } from '../../markdown/levels';
import { describeChanges, kindOf, type ChangeKind } from '../../report/log';
import type { Shade } from '../../report/status';
import type { Consent, PlannedWrite, PlanView } from '../../service/cycle-api';
import { matchesFilter } from '../parts/format';
import { usePicked, useQuery, useTicks } from '../parts/hooks';
import { handler, type DialogProps } from '../parts/port';
import { ShadeMark } from '../parts/shade-mark';
import { Answer, Buttons, Empty, Filter, FILTER_HINT } from '../parts/states';
import { headingRow, VirtualList, type ListRow } from '../parts/virtual-list';
import { sayIf } from '../parts/wording';
import { consentTo, GroupRow, groupsOf, type Decisions } from './plan-groups';
import { NoteDiff, skippedRows, WriteRow } from './plan-rows';

const SECTIONS: Array<[kind: ChangeKind | 'links' | 'aside' | 'back', title: string, shade?: Shade]> = [
  ['fossilized', 'To be fossilized', 'fossilized'],
  ['disconnected', 'To be disconnected', 'disconnected'],
  ['flagged', 'To be flagged', 'drought'],
  ['brought back', 'To come back', 'active'],
  ['aside', 'Stubs to be removed'],
  ['back', 'Stubs to be put back'],
  ['links', 'Only links or dates change'],
];

const MOST_UNGROUPED = 50;

type PreviewProps = DialogProps & { onApply: (consent: Consent) => void };

export function PreviewDialog(props: PreviewProps): VNode {
  const answer = useQuery(() => props.port.api.preview(), []);
  return <Answer to={answer}>{(plan) => <Plan {...props} plan={plan} replan={answer.retry} />}</Answer>;
}

function Plan({ port, close, onApply, plan, replan }: PreviewProps & { plan: PlanView; replan: () => void }): VNode {
  const { summary, confirmation, noSnapshot } = plan;
  const writes = useMemo(() => [...plan.writes].sort((a, b) => b.inbound - a.inbound), [plan]);
  const isLarge = summary.changes.length > MOST_UNGROUPED;
  const [spared, spare] = useTicks<string>();
  const [opened, open] = useTicks<string>();
  const [decisions, decide] = useState<Decisions>(new Map());
  const [filter, setFilter] = useState('');
  const picked = usePicked(port, filter, plan);
  const [shown, show] = useState<string>();
  const rows = useMemo(() => {
    const isWanted = ({ path }: PlannedWrite): boolean => picked.has(path) && matchesFilter(path, picked.words);
    const writeRow = (write: PlannedWrite): ListRow => ({
      key: write.path,
      kind: 'note',
      render: () => (
        <WriteRow
          write={write}
          isGrouped={isLarge && write.to > write.from}
          isSpared={spared.has(write.path)}
          isShown={shown === write.path}
          onSpare={(on) => spare([write.path], on)}
          onShow={() => show(shown === write.path ? undefined : write.path)}
        />
      ),
    });
    const groups = (isLarge ? groupsOf(writes) : []).flatMap(([folder, own]): ListRow[] => {
      const wanted = own.filter(isWanted);
      const isOpen = opened.has(folder) !== (filter !== '');
      const render = (): VNode => (
        <GroupRow
          {...{ folder, decisions, isOpen }}
          writes={own}
          onToggle={() => open([folder], !opened.has(folder))}
          onDecide={(decision) => decide(new Map(decisions).set(folder, decision))}
        />
      );
      return wanted.length > 0
        ? [{ key: `${folder}/`, kind: 'group', render }, ...(isOpen ? wanted.map(writeRow) : [])]
        : [];
    });
    const sections = groupBy(
      writes.filter((write) => isWanted(write) && !(isLarge && write.to > write.from)),
      (write) => (write.from === write.to ? (write.stub ?? 'links') : kindOf(write)),
    );
    const planned = SECTIONS.flatMap(([kind, title, shade]) => {
      const section = sections.get(kind) ?? [];
      return section.length > 0
        ? [headingRow(kind, [shade && <ShadeMark shade={shade} />, title], section.length), ...section.map(writeRow)]
        : [];
    });
    return [...groups, ...planned, ...(filter === '' ? skippedRows(plan) : [])];
  }, [writes, spared, shown, opened, decisions, picked]);

  const consent = consentTo(writes, decisions, spared);
  const { changes, later } = consent;
  const kept = summary.changes.length - changes.length - later.length - spared.size;
  const totals = describeChanges(
    changes.length < summary.changes.length ? { changes, linksSevered: 0, linksRestored: 0 } : summary,
  );
  const apply = (): void => {
    close();
    onApply(consent);
  };
  return (
    <>
      {noSnapshot && (
        <div class="atropos-banner" role="alert">
          <span>{say(noSnapshot)}</span>
          <button onClick={handler(port, () => port.api.changeSettings({ snapshots: 'journal' }).then(replan))}>
            Go on without Git
          </button>
        </div>
      )}
      {writes.length === 0 ? (
        <Empty title="Nothing is due">A cycle now would change no note.</Empty>
      ) : (
        <p class="atropos-muted">
          {sayIf(confirmation)} Nothing has been written yet, and the whole cycle can be undone.{' '}
          <strong>{sayIf(plan.sending)}</strong>
        </p>
      )}
      {isLarge && (
        <div class="atropos-bar atropos-plan-filter">
          <Filter label="Filter the plan" value={filter} onChange={setFilter} />
        </div>
      )}
      {(rows.length > 0 || isLarge) && (
        <div class="atropos-plan">
          {rows.length > 0 ? (
            <VirtualList rows={rows} label="The plan" />
          ) : (
            <Empty title="No note matches">{picked.error ?? FILTER_HINT}</Empty>
          )}
          {shown !== undefined && (
            <NoteDiff
              key={shown}
              port={port}
              path={shown}
              isArchived={writes.some(({ path, from, to }) => path === shown && to > from && to === FOSSILIZED)}
            />
          )}
        </div>
      )}
      <p class="atropos-totals" aria-live="polite">
        {[
          totals && `${capitalized(say(totals))}.`,
          later.length > 0 && `${count(later.length, 'note')} put off.`,
          kept > 0 && `${count(kept, 'note')} kept for good.`,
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
