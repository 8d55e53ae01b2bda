/**
 * A pure computation that yields between notes. A host with an interface lets it breathe there;
 * the result is the same however it is driven.
 */
export type Sliced<Result> = Generator<void, Result, void>;

/** Gives a promise to wait for when the interface needs a turn, else nothing. */
export type Pause = () => Promise<void> | undefined;

export async function finish<Result>(work: Sliced<Result>, pause: Pause): Promise<Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    const turn = pause();
    if (turn) await turn;
  }
}

const SLICE_MILLISECONDS = 10;

/** A pause that takes a `turn` whenever the work has gone on for a slice of time. */
export function timeSlicer(turn: Pause): Pause {
  let since = performance.now();
  const restart = (): void => void (since = performance.now());
  return () => (performance.now() - since < SLICE_MILLISECONDS ? undefined : turn()?.then(restart));
}
