import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { t } from '../../base/messages';
import type { Progress } from '../../service/live-vault';
import { handler, type Port, type PortProps } from '../parts/port';
import { Buttons } from '../parts/states';

const POLL_MILLISECONDS = 150;
/** Work that is over by then needs no dialog. */
const PATIENCE = 400;

export async function withProgress<Result>(port: Port, title: string, work: Promise<Result>): Promise<Result> {
  let close: (() => void) | undefined;
  const timer = window.setTimeout(() => {
    close = port.dialog({ title, content: () => <ProgressBar port={port} /> });
  }, PATIENCE);
  try {
    return await work;
  } finally {
    window.clearTimeout(timer);
    close?.();
  }
}

function ProgressBar({ port }: PortProps): VNode {
  const [progress, setProgress] = useState<Progress>();
  const [isCancelled, setCancelled] = useState(false);
  useEffect(() => {
    const timer = window.setInterval(
      () => void port.api.progress().then(setProgress, () => undefined),
      POLL_MILLISECONDS,
    );
    return () => window.clearInterval(timer);
  }, [port]);
  const cancel = (): Promise<void> => {
    setCancelled(true);
    return port.api.cancel();
  };
  const state = progress
    ? t('progress-dialog.done', { done: progress.done, total: progress.total })
    : t('progress-dialog.preparing');
  return (
    <>
      {progress ? (
        <progress aria-label={t('progress-dialog.label')} value={progress.done} max={progress.total} />
      ) : (
        <progress aria-label={t('progress-dialog.label')} />
      )}
      <p class="atropos-muted">{isCancelled ? t('progress-dialog.stopping') : state}</p>
      <Buttons>
        <button disabled={isCancelled} onClick={handler(port, cancel)}>
          {t('control.cancel')}
        </button>
      </Buttons>
    </>
  );
}
