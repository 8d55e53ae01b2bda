import type { VNode } from 'preact';
import { t } from '../../base/messages';
import { FORECAST_DAYS } from '../../report/forecast';
import type { Graph } from '../../report/graph';
import { longDay } from '../parts/format';

export function TimeSlider({
  graph,
  offset,
  onChange,
}: {
  graph: Graph;
  offset: number;
  onChange: (offset: number) => void;
}): VNode {
  const day = longDay(graph.day);
  const text =
    offset === 0
      ? t('graph-view.present-day', { day })
      : t(offset < 0 ? 'graph-view.past-day' : 'graph-view.future-day', { day, days: Math.abs(offset) });
  return (
    <div class="atropos-bar atropos-wrap atropos-options atropos-timeline">
      <input
        type="range"
        data-ignore-swipe="true"
        aria-label={t('graph-view.day')}
        aria-valuetext={text}
        min={-graph.pastDays}
        max={FORECAST_DAYS}
        value={offset}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      <span>{text}</span>
      <button class="atropos-chip" disabled={offset === 0} onClick={() => onChange(0)}>
        {t('control.today')}
      </button>
    </div>
  );
}
