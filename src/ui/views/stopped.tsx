import type { VNode } from 'preact';
import { say, t } from '../../base/messages';
import { stoppedText, type Stopped } from '../../report/stopped';
import { resume } from '../flows/clock-flows';
import { longDay } from '../parts/format';
import { handler, type PortProps } from '../parts/port';

/** Says why the clocks stand still, and offers the end of a pause. */
export function StoppedBanner({ port, stopped }: PortProps & { stopped: Stopped }): VNode {
  const { why, since, until } = stopped;
  return (
    <div class="atropos-banner" role="status">
      <span>{say(stoppedText({ why, since: longDay(since), until: until && longDay(until) }))}</span>
      {why === 'paused' && <button onClick={handler(port, () => resume(port))}>{t('clock-flow.resume')}</button>}
    </div>
  );
}
