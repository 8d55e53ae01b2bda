import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { groupBy } from '../../markdown/group';
import type { Fossil } from '../../report/fossils';
import { NoteText } from '../dialogs/note-text';
import { longDay, matchesFilter, monthOf } from '../format';
import { useQuery, useSize } from '../hooks';
import { revive } from '../note-flows';
import { Answer, Buttons, Empty, Filter } from '../parts/states';
import { headingRow, VirtualList, type ListRow } from '../parts/virtual-list';
import { handler, type Port, type PortProps } from '../port';

const CARD_WIDTH = 290;

export function FossilsView({ port }: PortProps): VNode {
  return (
    <Answer to={useQuery(() => port.api.fossils(), [], port)}>
      {(fossils) =>
        fossils.length > 0 ? (
          <FossilCards port={port} fossils={fossils} />
        ) : (
          <Empty title="No fossils yet">
            A note that nobody has used for long is archived here, whole, and one click restores it.
          </Empty>
        )
      }
    </Answer>
  );
}

function FossilCards({ port, fossils }: PortProps & { fossils: Fossil[] }): VNode {
  const [filter, setFilter] = useState('');
  const toolbar = useRef<HTMLDivElement>(null);
  const columns = Math.max(1, Math.floor(useSize(toolbar).width / CARD_WIDTH));
  const rows = useMemo(() => {
    const shown = fossils.filter(({ path, sentence }) => matchesFilter(`${path} ${sentence}`, filter));
    return [...groupBy(shown, ({ fossilizedOn }) => fossilizedOn.slice(0, 7))].flatMap(([month, own]) => [
      headingRow(month, monthOf(`${month}-01`), own.length),
      ...cardRows(port, own, columns),
    ]);
  }, [fossils, filter, columns]);
  return (
    <>
      <div ref={toolbar} class="atropos-bar atropos-toolbar">
        <Filter label="Filter fossils" value={filter} onChange={setFilter} />
      </div>
      {rows.length > 0 ? (
        <VirtualList rows={rows} label="Fossils" />
      ) : (
        <Empty title="No fossil matches">Try fewer words.</Empty>
      )}
    </>
  );
}

function cardRows(port: Port, fossils: Fossil[], columns: number): ListRow[] {
  return Array.from({ length: Math.ceil(fossils.length / columns) }, (_, row) => {
    const cards = fossils.slice(row * columns, (row + 1) * columns);
    const render = (): VNode => (
      <div class="atropos-cards" style={{ '--atropos-columns': columns }}>
        {cards.map((fossil) => (
          <FossilCard key={fossil.handle} port={port} fossil={fossil} />
        ))}
      </div>
    );
    return { key: cards[0]?.handle ?? '', kind: 'cards', render };
  });
}

function FossilCard({ port, fossil }: PortProps & { fossil: Fossil }): VNode {
  const { handle, name, folder, fossilizedOn, sentence, isExcerpt, hasStub, hasOriginal } = fossil;
  const label = !hasOriginal ? 'Original missing' : !hasStub ? 'Stub deleted' : isExcerpt ? 'Excerpt' : 'Summary';
  return (
    <article class="atropos-card">
      <div class="atropos-name" role="heading" aria-level={4}>
        {name}
      </div>
      <div class="atropos-detail">
        {longDay(fossilizedOn)} · {folder || '/'}
      </div>
      <p class="atropos-sentence">
        {hasStub ? sentence : 'The original is still in the archive, and can be restored.'}
      </p>
      <div class="atropos-bar">
        <span class={`atropos-grow atropos-detail${hasOriginal ? '' : ' atropos-invalid'}`}>{label}</span>
        <button aria-label={`Preview ${name}`} onClick={() => showOriginal(port, fossil)}>
          Preview
        </button>
        <button aria-label={`Restore ${name}`} onClick={handler(port, () => revive(port, [handle]))}>
          Restore
        </button>
      </div>
    </article>
  );
}

function showOriginal(port: Port, { name, handle }: Fossil): void {
  const restore = (close: () => void): Promise<void> => {
    close();
    return revive(port, [handle]);
  };
  port.dialog({
    title: name,
    isWide: true,
    content: (close) => (
      <>
        <NoteText port={port} path={handle} />
        <Buttons>
          <button class="mod-cta" onClick={handler(port, () => restore(close))}>
            Restore
          </button>
          <button onClick={close}>Close</button>
        </Buttons>
      </>
    ),
  });
}
