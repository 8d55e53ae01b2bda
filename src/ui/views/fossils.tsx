import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { groupBy } from '../../base/group';
import type { Fossil } from '../../report/fossils';
import { revive } from '../flows/note-flows';
import { showOriginal } from '../flows/recall-flows';
import { longDay, matchesFilter, monthOf } from '../parts/format';
import { useQuery, useSize } from '../parts/hooks';
import { handler, type Port, type PortProps } from '../parts/port';
import { Answer, Empty, Filter } from '../parts/states';
import { headingRow, VirtualList, type ListRow } from '../parts/virtual-list';

const CARD_WIDTH = 290;
const MOST_RESULTS = 60;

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
  const [query, setQuery] = useState('');
  const [type, setType] = useState('');
  const [topic, setTopic] = useState('');
  const toolbar = useRef<HTMLDivElement>(null);
  const columns = Math.max(1, Math.floor(useSize(toolbar).width / CARD_WIDTH));
  const isSearch = query.trim() !== '';
  const found = useQuery(
    async () =>
      isSearch
        ? { query, ...(await port.api.search({ query, filter: 'phase:fossilized', limit: MOST_RESULTS })) }
        : undefined,
    [query, fossils],
  );

  const rows = useMemo(() => {
    const kept = fossils.filter(
      (fossil) => (!type || fossil.type === type) && (!topic || fossil.topics.includes(topic)),
    );
    if (!isSearch) {
      return [...groupBy(kept, ({ fossilizedOn }) => fossilizedOn.slice(0, 7))].flatMap(([month, own]) => [
        headingRow(month, monthOf(`${month}-01`), own.length),
        ...cardRows(port, own, columns),
      ]);
    }
    // Names and sentences are at hand at once. The full text follows when the search has answered.
    const named = kept.filter(({ path, sentence }) => matchesFilter(`${path} ${sentence}`, query));
    const others = new Map(kept.filter((fossil) => !named.includes(fossil)).map((fossil) => [fossil.handle, fossil]));
    const deeper = (found.data?.results ?? []).flatMap(({ handle, excerpt }) => {
      const fossil = others.get(handle);
      return fossil ? [{ ...fossil, sentence: excerpt, isExcerpt: true }] : [];
    });
    const section = (title: string, own: Fossil[]): ListRow[] =>
      own.length > 0 ? [headingRow(title, title, own.length), ...cardRows(port, own, columns)] : [];
    return [...section('By name or sentence', named), ...section('In the full text', deeper)];
  }, [fossils, query, type, topic, found.data, columns]);

  const isWaiting = isSearch && !found.error && found.data?.query !== query;
  return (
    <>
      <div ref={toolbar} class="atropos-bar atropos-wrap atropos-toolbar">
        <Filter label="Search fossils" value={query} onChange={setQuery} />
        <Choice
          label="Any type"
          choices={fossils.flatMap((fossil) => fossil.type ?? [])}
          value={type}
          onChange={setType}
        />
        <Choice label="Any topic" choices={fossils.flatMap(({ topics }) => topics)} value={topic} onChange={setTopic} />
      </div>
      {rows.length > 0 ? (
        <VirtualList rows={rows} label="Fossils" />
      ) : (
        <Empty title={isWaiting ? 'Searching…' : 'No fossil matches'}>
          {!isWaiting && (found.error ?? 'Try other words.')}
        </Empty>
      )}
    </>
  );
}

function Choice({
  label,
  choices,
  value,
  onChange,
}: {
  label: string;
  choices: string[];
  value: string;
  onChange: (value: string) => void;
}): VNode | null {
  if (choices.length === 0 && value === '') return null;
  return (
    <select class="dropdown" aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      <option value="">{label}</option>
      {[...new Set(choices)].sort().map((choice) => (
        <option value={choice}>{choice}</option>
      ))}
    </select>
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
  const label = !hasOriginal
    ? 'Original missing'
    : !hasStub
      ? 'Stub deleted'
      : isExcerpt
        ? 'Excerpt'
        : [fossil.type ?? 'Summary', ...fossil.topics].join(' · ');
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
