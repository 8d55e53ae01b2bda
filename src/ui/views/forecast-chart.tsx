import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../base/messages';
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
          aria-label={t('overview-view.forecast-day')}
          aria-valuetext={t('overview-view.forecast-reading', {
            day: longDay(day.day),
            phases: PHASES.map((phase) => PHASE_LABELS[phase]),
            notes: PHASES.map((phase) => day[phase]),
          })}
          min={0}
          max={last}
          value={picked}
          onInput={(event) => pick(event.currentTarget.valueAsNumber)}
        />
      </div>
      <div class="atropos-axis" aria-hidden="true">
        {[0, 30, 60, 90].map((ahead) => (
          <span>{ahead === 0 ? t('control.today') : shortDay(days[ahead]?.day ?? '')}</span>
        ))}
      </div>
      <figcaption class="atropos-bar atropos-wrap atropos-reading">
        <strong>{longDay(day.day)}</strong>
        {PHASES.map((phase) => (
          <span>
            <ShadeMark shade={phase} /> {t('control.phase-counts', { counts: [{ phase, notes: day[phase] }] })}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
