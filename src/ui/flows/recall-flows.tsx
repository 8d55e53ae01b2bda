import { say, t } from '../../base/messages';
import { nameOf } from '../../markdown/paths';
import { describeSummaries } from '../../report/outcomes';
import { NoteText } from '../dialogs/note-text';
import { withProgress } from '../dialogs/progress';
import { longDay } from '../parts/format';
import { undoAction } from '../parts/notices';
import { handler, type Port } from '../parts/port';
import { Buttons } from '../parts/states';
import { sayIf, sentences } from '../parts/wording';
import { mayKeepNotes } from './cycle-flows';
import { revive } from './note-flows';

export async function summarizeFossils(port: Port): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  const outcome = await withProgress(port, t('recall-flow.summarizing'), port.api.summarize([]));
  port.notify(sentences(say(describeSummaries(outcome)), sayIf(outcome.problem)));
}

/** Daily Recall stops offering the note, until it is used again. */
export async function letFade(port: Port, path: string): Promise<void> {
  if (!(await mayKeepNotes(port))) return;
  await port.api.letFade(path);
  port.notify(t('recall-flow.let-fade', { name: nameOf(path) }), [
    undoAction(port, () => port.api.letFade(path, true)),
  ]);
}

export async function offerDejaVu(port: Port, path: string): Promise<void> {
  const fossil = await port.api.dejaVu(path);
  if (!fossil) return;
  port.notify(t('recall-flow.deja-vu', { day: longDay(fossil.lastUsed), name: nameOf(fossil.path) }), [
    { label: t('recall-flow.compare'), run: () => showOriginal(port, fossil, path) },
    { label: t('control.restore'), run: handler(port, () => revive(port, [fossil.handle])) },
  ]);
}

/** A fossil's text with a button to restore it, and another note beside it if one is given. */
export function showOriginal(port: Port, { path, handle }: { path: string; handle: string }, beside?: string): void {
  const restore = (close: () => void): Promise<void> => {
    close();
    return revive(port, [handle]);
  };
  port.dialog({
    title: beside ? t('recall-flow.compare-title', { name: nameOf(path) }) : nameOf(path),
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
            {beside && <div class="atropos-detail">{t('recall-flow.fossil-side', { name: nameOf(path) })}</div>}
            <NoteText port={port} path={handle} />
          </section>
        </div>
        <Buttons>
          <button class="mod-cta" onClick={handler(port, () => restore(close))}>
            {t('control.restore')}
          </button>
          <button onClick={close}>{t('control.close')}</button>
        </Buttons>
      </>
    ),
  });
}
