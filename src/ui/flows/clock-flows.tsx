import { t } from '../../base/messages';
import { PauseForm } from '../dialogs/pause';
import { longDay } from '../parts/format';
import { undoAction } from '../parts/notices';
import { attempt, type Port } from '../parts/port';
import { mayKeepNotes } from './cycle-flows';

/** Asks for how long, and stops every note's clock on all devices. */
export async function pause(port: Port): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  const apply = async (until?: string): Promise<void> => {
    const before = await port.api.stopped();
    await port.api.pause(until);
    port.notify(t('clock-flow.paused', { until: until && longDay(until) }), [
      undoAction(port, () => (before?.why === 'paused' ? port.api.pause(before.until) : port.api.resume())),
    ]);
  };
  port.dialog({
    title: t('clock-flow.pause-title'),
    content: (close) => <PauseForm close={close} onPause={(until) => void attempt(port, () => apply(until))} />,
  });
}

/** Ends a pause, or says that there is none. */
export async function resume(port: Port): Promise<void> {
  const before = await port.api.stopped();
  if (!(await port.api.isStarted()) || !(await port.api.resume())) return port.notify(t('clock-flow.not-paused'));
  port.notify(t('clock-flow.resumed'), [undoAction(port, () => port.api.pause(before?.until))]);
}
