import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { say } from '../../base/messages';
import { PHASES } from '../../decay/policy/phases';
import type { ForecastDay } from '../../report/forecast';
import { PHASE_LABELS } from '../../report/status';
import { longDay, shortDay } from '../parts/format';
import { PhaseBands } from '../parts/phase-bands';
import { ShadeMark } from '../parts/shade-mark';

/** The pointer or the arrow keys pick a day. */
export function ForecastChart({ days }: { days: ForecastDay[] }): VNode | null {
  const [picked, pick] = useState(30);
  const day = days[picked];
  if (!day) return null;
  const last = days.length - 1;
  const reading = PHASES.map((phase) => `${day[phase]} ${say(PHASE_LABELS[phase])}`).join(', ');
  const follow = ({ currentTarget, clientX }: PointerEvent): void => {
    const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
    pick(Math.max(0, Math.min(last, Math.round(((clientX - left) / width) * last))));
  };
  return (
    <figure class="atropos-forecast">
      <div class="atropos-plot" onPointerMove={follow}>
        <PhaseBands days={days}>
          <line x1={picked} x2={picked} y1={0} y2={day.total} />
        </PhaseBands>
        <input
          type="range"
          aria-label="Day of the forecast"
          aria-valuetext={`${longDay(day.day)}: ${reading}`}
          min={0}
          max={last}
          value={picked}
          onInput={(event) => pick(event.currentTarget.valueAsNumber)}
        />
      </div>
      <div class="atropos-axis" aria-hidden="true">
        {[0, 30, 60, 90].map((ahead) => (
          <span>{ahead === 0 ? 'Today' : shortDay(days[ahead]?.day ?? '')}</span>
        ))}
      </div>
      <figcaption class="atropos-bar atropos-wrap atropos-reading">
        <strong>{longDay(day.day)}</strong>
        {PHASES.map((phase) => (
          <span>
            <ShadeMark shade={phase} /> {day[phase].toLocaleString()} {say(PHASE_LABELS[phase]).toLowerCase()}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
