import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { t } from '../../base/messages';
import type { Pair } from '../../recall/neighbours';
import { useQuery } from '../parts/hooks';
import type { PortProps } from '../parts/port';
import { sayIf } from '../parts/wording';

/** Beyond this many notes, reading every one waits for the user to ask. */
const LARGE_VAULT = 1500;
/** Embeddings find even unrelated texts somewhat alike, so they need a higher bar. */
const THRESHOLDS = { keywords: 0.2, embeddings: 0.75 };

export function LikenessControl({
  port,
  notes,
  onChange,
}: PortProps & { notes: number; onChange: (pairs: Pair[]) => void }): VNode {
  const [isOn, setOn] = useState(notes <= LARGE_VAULT);
  const [chosen, choose] = useState<number>();
  const { data, error } = useQuery(() => (isOn ? port.api.neighbours() : Promise.resolve(undefined)), [isOn], port);
  const threshold = chosen ?? THRESHOLDS[data?.method ?? 'keywords'];
  useEffect(() => onChange(data?.pairs.filter(([, , likeness]) => likeness >= threshold) ?? []), [data, threshold]);

  const label = t(isOn ? `graph-view.similar-${data?.method ?? 'reading'}` : 'graph-view.similar');
  const problem = error ?? sayIf(data?.problem);
  return (
    <>
      <label class="atropos-check">
        <input type="checkbox" checked={isOn} onChange={(event) => setOn(event.currentTarget.checked)} />
        <span>
          <span class="atropos-dashes" aria-hidden="true" /> {label}
        </span>
      </label>
      {isOn && data && (
        <label class="atropos-check">
          <input
            type="range"
            data-ignore-swipe="true"
            aria-label={t('graph-view.least-similarity')}
            min={0.05}
            max={0.95}
            step={0.01}
            value={threshold}
            onInput={(event) => choose(event.currentTarget.valueAsNumber)}
          />
          <span class="atropos-count">{t('graph-view.similarity', { percent: Math.round(threshold * 100) })}</span>
        </label>
      )}
      {isOn && problem && <span class="atropos-invalid">{problem}</span>}
    </>
  );
}
