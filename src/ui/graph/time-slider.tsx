import type { VNode } from 'preact';
import { count } from '../../base/words';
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
  const when =
    offset === 0
      ? 'today'
      : offset < 0
        ? `${count(-offset, 'day')} ago`
        : `in ${count(offset, 'day')}, if no note is used`;
  const text = `${longDay(graph.day)}, ${when}`;
  return (
    <div class="atropos-bar atropos-wrap atropos-options atropos-timeline">
      <input
        type="range"
        data-ignore-swipe="true"
        aria-label="Day"
        aria-valuetext={text}
        min={-graph.pastDays}
        max={FORECAST_DAYS}
        value={offset}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      <span>{text}</span>
      <button class="atropos-chip" disabled={offset === 0} onClick={() => onChange(0)}>
        Today
      </button>
    </div>
  );
}
