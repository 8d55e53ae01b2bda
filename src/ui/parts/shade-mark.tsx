import type { VNode } from 'preact';
import { say } from '../../base/messages';
import { PHASE_LABELS, type Shade } from '../../report/status';

/** Each phase has a shape as well as a colour. The outlines fit a circle of radius 1, give or take. */
export const SHAPES: Record<Shade, string> = {
  active: 'M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0z',
  drought: 'M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0zM-.55 0a.55 .55 0 1 1 1.1 0a.55 .55 0 1 1-1.1 0z',
  disconnected: 'M0-1.2L1.2 0L0 1.2L-1.2 0z',
  dissolving: 'M-1.2-.9H1.2L0 1.2z',
  fossilized: 'M-.85-.85H.85V.85H-.85z',
  immune: 'M0-1.2L1.05-.75V.15Q1.05 .85 0 1.25Q-1.05 .85-1.05 .15V-.75z',
};

/** Without a label beside it, the mark names its phase itself. */
export function ShadeMark({ shade, isAlone }: { shade: Shade; isAlone?: boolean }): VNode {
  return (
    <svg
      class={`atropos-mark atropos-${shade}`}
      viewBox="-1.3 -1.3 2.6 2.6"
      role={isAlone ? 'img' : undefined}
      aria-label={isAlone ? say(PHASE_LABELS[shade]) : undefined}
      aria-hidden={!isAlone}
    >
      <path d={SHAPES[shade]} />
    </svg>
  );
}
