import type { VNode } from 'preact';

const ICONS = {
  shield: 'M12 3l8 3v6c0 4.5-3.2 7.6-8 9.5C7.2 19.6 4 16.5 4 12V6z',
  clock: 'M12 3a9 9 0 1 0 .01 0zM12 7.5V12l3 2',
  why: 'M12 3a9 9 0 1 0 .01 0zM9.5 9.5a2.5 2.5 0 1 1 3.8 2.1c-.8.5-1.3 1-1.3 1.9M12 16.8v.01',
  folder: 'M3 6a1 1 0 0 1 1-1h5l2 3h9a1 1 0 0 1 1 1v10a1 1 0 0 1-1 1H4a1 1 0 0 1-1-1zM12 11.5v5M9.5 14h5',
  eye: 'M2.5 12C4.5 7.5 8 5.5 12 5.5s7.5 2 9.5 6.5c-2 4.5-5.5 6.5-9.5 6.5s-7.5-2-9.5-6.5zM12 9.5a2.5 2.5 0 1 0 .01 0z',
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  sliders: 'M4 7h9M19 7h1M16 4.5a2.5 2.5 0 1 0 .01 0zM4 17h1M11 17h9M8 14.5a2.5 2.5 0 1 0 .01 0z',
} as const;

interface IconButtonProps {
  icon: keyof typeof ICONS;
  /** Read out, and shown as a tooltip. */
  label: string;
  isPressed?: boolean;
  onClick: (event: MouseEvent) => void;
}

export function IconButton({ icon, label, isPressed, onClick }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class="clickable-icon atropos-icon"
      aria-label={label}
      aria-pressed={isPressed}
      onClick={onClick}
    >
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}
