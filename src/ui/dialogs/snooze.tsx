import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { MAX_SNOOZE_DAYS } from '../../decay/plan/standing';
import { Buttons } from '../parts/states';

const USUAL_DAYS = [7, 30, 90];

export function SnoozeForm({ onSnooze, close }: { onSnooze: (days: number) => void; close: () => void }): VNode {
  const [days, setDays] = useState('30');
  const submit = (event: Event): void => {
    event.preventDefault();
    close();
    onSnooze(Number(days));
  };
  return (
    <form onSubmit={submit}>
      <p>A snoozed note stays as it is. Its clock keeps running, so it catches up afterwards.</p>
      <div class="atropos-bar">
        {USUAL_DAYS.map((usual) => (
          <button type="button" aria-pressed={days === String(usual)} onClick={() => setDays(String(usual))}>
            {usual} days
          </button>
        ))}
        <input
          type="number"
          class="atropos-number"
          aria-label="Days"
          required
          min={0}
          max={MAX_SNOOZE_DAYS}
          value={days}
          onInput={(event) => setDays(event.currentTarget.value)}
        />
      </div>
      <Buttons>
        <button type="submit" class="mod-cta">
          Snooze
        </button>
        <button type="button" onClick={close}>
          Cancel
        </button>
      </Buttons>
    </form>
  );
}
