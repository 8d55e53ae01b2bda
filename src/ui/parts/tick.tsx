import type { ComponentChildren, VNode } from 'preact';
import { t } from '../../base/messages';

interface TickProps {
  isOn: boolean;
  isDisabled?: boolean;
  onChange: (on: boolean) => void;
  children: ComponentChildren;
}

export function Tick({ isOn, isDisabled, onChange, children }: TickProps): VNode {
  return (
    <label class="atropos-check atropos-choice">
      <input
        type="checkbox"
        checked={isOn}
        disabled={isDisabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span>{children}</span>
    </label>
  );
}

export function SelectAll({
  selected,
  of,
  onChange,
}: {
  selected: number;
  of: number;
  onChange: (on: boolean) => void;
}): VNode {
  return (
    <input
      type="checkbox"
      aria-label={t('control.select-all')}
      checked={selected > 0 && selected === of}
      indeterminate={selected > 0 && selected < of}
      onChange={() => onChange(selected === 0)}
    />
  );
}

/** The actions for what is ticked in a list. */
export function SelectionBar({ selected, children }: { selected: number; children: ComponentChildren }): VNode | null {
  return selected === 0 ? null : (
    <div class="atropos-bar atropos-footer">
      <span class="atropos-grow atropos-muted" role="status">
        {t('control.selected', { amount: selected })}
      </span>
      {children}
    </div>
  );
}
