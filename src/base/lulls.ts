/** Lets a second task use the thread only while the first is waiting for something, so that it never slows the first. */
export class Lulls {
  /** Undefined in a lull, and when there is no first task. */
  next?: Promise<void>;
  private begin?: () => void;

  /** Runs the first task. It hands each of its long waits to `inLull`. */
  async of<Result>(task: (inLull: (wait: Promise<void>) => Promise<void>) => Promise<Result>): Promise<Result> {
    this.close();
    try {
      return await task((wait) => (this.open(), wait.finally(() => this.close())));
    } finally {
      this.open();
    }
  }

  private close(): void {
    this.next = new Promise((begin) => (this.begin = begin));
  }

  private open(): void {
    this.next = undefined;
    this.begin?.();
  }
}
