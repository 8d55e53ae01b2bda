import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { whenIdle } from '../../src/cli/host/when-idle';

test('work that goes on in turns, as the saving of a cache does, is never taken for idleness', async () => {
  const events = [];
  const idle = new Promise((resolve) => whenIdle(20, () => resolve(events.push('idle'))));
  for (const end = performance.now() + 200; performance.now() < end;) await setImmediate();
  events.push('saved');
  await idle;
  expect(events).toEqual(['saved', 'idle']);
});
