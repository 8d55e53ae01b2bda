import type { VNode } from 'preact';
import { PHASE_LABELS } from '../../report/status';
import { whyLines } from '../../report/why';
import { useQuery } from '../hooks';
import { ShadeMark } from '../parts/shade-mark';
import { Answer } from '../parts/states';
import type { PortProps } from '../port';

export function WhyTable({ port, path }: PortProps & { path: string }): VNode {
  return (
    <Answer to={useQuery(() => port.api.why(path), [path], port)}>
      {(why) => (
        <dl class="atropos-facts">
          <dt>Phase</dt>
          <dd>
            <ShadeMark shade={why.phase} /> {PHASE_LABELS[why.phase]}
          </dd>
          {whyLines(why).map(([label, text]) => (
            <>
              <dt>{label}</dt>
              <dd>{text}</dd>
            </>
          ))}
        </dl>
      )}
    </Answer>
  );
}
