import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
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
    ? `${progress.done.toLocaleString()} of ${progress.total.toLocaleString()} notes`
    : 'Getting ready…';
  return (
    <>
      {progress ? (
        <progress aria-label="Progress" value={progress.done} max={progress.total} />
      ) : (
        <progress aria-label="Progress" />
      )}
      <p class="atropos-muted">{isCancelled ? 'Stopping. What was done so far can be undone.' : state}</p>
      <Buttons>
        <button disabled={isCancelled} onClick={handler(port, cancel)}>
          Cancel
        </button>
      </Buttons>
    </>
  );
}
