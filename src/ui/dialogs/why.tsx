import type { VNode } from 'preact';
import { dayOf } from '../../base/dates';
import { say, t } from '../../base/messages';
import { PHASE_LABELS } from '../../report/status';
import { whyLines } from '../../report/why';
import { longDay } from '../parts/format';
import { useQuery } from '../parts/hooks';
import type { PortProps } from '../parts/port';
import { ShadeMark } from '../parts/shade-mark';
import { Answer } from '../parts/states';

const MOST_EVENTS = 100;

export function WhyTable({ port, path }: PortProps & { path: string }): VNode {
  return (
    <Answer to={useQuery(() => port.api.why(path), [path], port)}>
      {(why) => (
        <dl class="atropos-facts">
          <dt>{t('note-dialog.phase')}</dt>
          <dd>
            <ShadeMark shade={why.phase} /> {say(PHASE_LABELS[why.phase])}
          </dd>
          {whyLines(why).map(([label, text]) => (
            <>
              <dt>{say(label)}</dt>
              <dd>{say(text)}</dd>
            </>
          ))}
        </dl>
      )}
    </Answer>
  );
}

export function LifeTable({ port, path }: PortProps & { path: string }): VNode {
  const life = useQuery(() => port.api.history(path), [path], port).data ?? [];
  return (
    <details>
      <summary>{t('note-dialog.history')}</summary>
      <dl class="atropos-facts">
        {life
          .slice(-MOST_EVENTS)
          .reverse()
          .map(({ time, text }) => (
            <>
              <dt>{longDay(dayOf(Date.parse(time)))}</dt>
              <dd>{say(text)}</dd>
            </>
          ))}
      </dl>
    </details>
  );
}
