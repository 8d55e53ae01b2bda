import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useSize } from './hooks';
import { useKeptFocus, controlsOf } from './kept-focus';

const GUESSED_HEIGHT = 44;
const OVERSCAN = 300;

export interface ListRow {
  key: string;
  /** Rows of one kind are equally high, so one of them is measured for all. */
  kind: string;
  render: () => ComponentChild;
}

/** Draws only the rows in sight. The arrow keys move between them. */
export function VirtualList({ rows, label }: { rows: ListRow[]; label: string }): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const [scrolled, setScrolled] = useState(0);
  const [heights, setHeights] = useState<Record<string, number>>({});
  const tops = useMemo(() => {
    let top = 0;
    return [0, ...rows.map(({ kind }) => (top += heights[kind] ?? GUESSED_HEIGHT))];
  }, [rows, heights]);

  const total = tops.at(-1) ?? 0;
  const top = Math.min(scrolled, Math.max(0, total - height));
  const first = Math.max(0, tops.findIndex((offset) => offset > top - OVERSCAN) - 1);
  const beyond = tops.findIndex((offset) => offset > top + height + OVERSCAN);
  const end = beyond < 0 ? rows.length : beyond;

  useLayoutEffect(() => {
    const measured = { ...heights };
    for (const kind of new Set(rows.slice(first, end).map((row) => row.kind))) {
      const found = scroller.current?.querySelector<HTMLElement>(`[data-kind="${kind}"]`)?.offsetHeight;
      if (found) measured[kind] = found;
    }
    if (Object.keys(measured).some((kind) => measured[kind] !== heights[kind])) setHeights(measured);
  }, [rows, width, first, end]);

  useKeptFocus(scroller, rows);

  return (
    <div
      ref={scroller}
      class="atropos-list"
      tabIndex={0}
      onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
      onKeyDown={moveFocus}
    >
      <div
        role="list"
        aria-description={label}
        class="atropos-list-rows"
        style={{ '--atropos-above': `${tops[first]}px`, '--atropos-below': `${total - (tops[end] ?? total)}px` }}
      >
        {rows.slice(first, end).map(({ key, kind, render }, index) => (
          <div key={key} role="listitem" data-kind={kind} aria-posinset={first + index + 1} aria-setsize={rows.length}>
            {render()}
          </div>
        ))}
      </div>
    </div>
  );
}

function moveFocus(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  const step = event.key === 'ArrowDown' ? 'nextElementSibling' : 'previousElementSibling';
  const focused = event.target as HTMLElement;
  const from = focused.closest('[role="listitem"]');
  for (let row = from?.[step]; from && row; row = row[step]) {
    const controls = controlsOf(row);
    const next = controls[controlsOf(from).indexOf(focused)] ?? controls[0];
    if (!next) continue;
    event.preventDefault();
    return next.focus();
  }
}

export function headingRow(key: string, title: ComponentChild, amount: number): ListRow {
  const render = (): VNode => (
    <div class="atropos-section" role="heading" aria-level={3}>
      {title}
      <span class="atropos-count">{amount.toLocaleString()}</span>
    </div>
  );
  return { key: `heading/${key}`, kind: 'heading', render };
}
