import type { VNode } from 'preact';
import { PHASES } from '../../decay/policy/phases';
import type { Status } from '../../report/status';

/** Only a picture: the same counts stand beside it in words. */
export function PhaseBar({ status }: { status: Status }): VNode {
  return (
    <div class="atropos-health-bar" aria-hidden="true">
      {PHASES.map(
        (phase) => status[phase] > 0 && <div class={`atropos-${phase}`} style={{ '--atropos-share': status[phase] }} />,
      )}
    </div>
  );
}
