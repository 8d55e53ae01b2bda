import { say } from '../../base/messages';
import { nameOf } from '../../markdown/paths';
import { describeSummaries } from '../../report/outcomes';
import { NoteText } from '../dialogs/note-text';
import { withProgress } from '../dialogs/progress';
import { longDay } from '../parts/format';
import { handler, type Port } from '../parts/port';
import { Buttons } from '../parts/states';
import { sayIf } from '../parts/wording';
import { mayKeepNotes } from './cycle-flows';
import { revive } from './note-flows';

export async function summarizeFossils(port: Port): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  const outcome = await withProgress(port, 'Summarizing fossils', port.api.summarize([]));
  port.notify([say(describeSummaries(outcome)), sayIf(outcome.problem)].filter(Boolean).join(' '));
}

export async function offerDejaVu(port: Port, path: string): Promise<void> {
  const fossil = await port.api.dejaVu(path);
  if (!fossil) return;
  port.notify(`You last explored this on ${longDay(fossil.lastUsed)}, in "${nameOf(fossil.path)}".`, [
    { label: 'Compare', run: () => showOriginal(port, fossil, path) },
    { label: 'Restore', run: handler(port, () => revive(port, [fossil.handle])) },
  ]);
}

/** A fossil's text with a button to restore it, and another note beside it if one is given. */
export function showOriginal(port: Port, { path, handle }: { path: string; handle: string }, beside?: string): void {
  const restore = (close: () => void): Promise<void> => {
    close();
    return revive(port, [handle]);
  };
  port.dialog({
    title: beside ? `Compare with "${nameOf(path)}"` : nameOf(path),
    isWide: true,
    content: (close) => (
      <>
        <div class="atropos-sides">
          {beside && (
            <section>
              <div class="atropos-detail">{nameOf(beside)}</div>
              <NoteText port={port} path={beside} />
            </section>
          )}
          <section>
            {beside && <div class="atropos-detail">{nameOf(path)} (fossil)</div>}
            <NoteText port={port} path={handle} />
          </section>
        </div>
        <Buttons>
          <button class="mod-cta" onClick={handler(port, () => restore(close))}>
            Restore
          </button>
          <button onClick={close}>Close</button>
        </Buttons>
      </>
    ),
  });
}
