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
