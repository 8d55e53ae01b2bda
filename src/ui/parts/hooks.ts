import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { messageOf } from '../../base/errors';
import type { Port } from './port';

export interface Query<Data> {
  data?: Data;
  error?: string;
  retry: () => void;
}

interface ElementRef {
  current: HTMLElement | null;
}

/** Asks once, and again when `inputs` change or, given a port, the vault does. The old answer stays meanwhile. */
export function useQuery<Data>(ask: () => Promise<Data>, inputs: unknown[], live?: Port): Query<Data> {
  const [answer, setAnswer] = useState<Omit<Query<Data>, 'retry'>>({});
  const [round, setRound] = useState(0);
  const retry = (): void => setRound((last) => last + 1);
  useEffect(() => live?.onChange(retry), [live]);
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (data) => isWanted && setAnswer({ data }),
      (error: unknown) => isWanted && setAnswer({ error: messageOf(error) }),
    );
    return () => void (isWanted = false);
  }, [round, ...inputs]);
  return { ...answer, retry };
}

export function useSize(element: ElementRef): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const { current } = element;
    if (!current) return undefined;
    const measure = (): void => setSize({ width: current.clientWidth, height: current.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(current);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** A set of ticked things, and the call that ticks or unticks some. */
export function useTicks<Key>(
  initial: Iterable<Key> = [],
): [ReadonlySet<Key>, (keys: readonly Key[], on: boolean) => void] {
  const [ticked, setTicked] = useState<ReadonlySet<Key>>(() => new Set(initial));
  const tick = (keys: readonly Key[], on: boolean): void =>
    setTicked((before) => {
      const after = new Set(before);
      for (const key of keys) after[on ? 'add' : 'delete'](key);
      return after;
    });
  return [ticked, tick];
}
