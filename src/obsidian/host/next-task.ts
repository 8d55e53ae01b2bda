/** Gives the interface a turn. A chain of timers would wait four milliseconds each time, and far longer in a hidden window. */
export function nextTask(): Promise<void> {
  return new Promise((wake) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => wake(port1.close());
    port2.postMessage(undefined);
  });
}
