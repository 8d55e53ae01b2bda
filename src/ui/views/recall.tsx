import type { VNode } from 'preact';
import { say, t } from '../../base/messages';
import { nameOf } from '../../markdown/paths';
import { OUTCOMES, type Recalled } from '../../recall/daily-recall';
import { daysLeftText } from '../../report/purgatory';
import { LetDecayButton } from '../dialogs/let-decay';
import { immunize, letDecay } from '../flows/note-flows';
import { letFade } from '../flows/recall-flows';
import { useQuery } from '../parts/hooks';
import { announce } from '../parts/notices';
import { handler, type PortProps } from '../parts/port';
import { ShadeMark } from '../parts/shade-mark';
import { Answer, Empty } from '../parts/states';

export function RecallView({ port }: PortProps): VNode {
  return (
    <Answer to={useQuery(async () => port.api.recall(await port.api.isStarted()), [], port)}>
      {(notes) => {
        if (notes.length === 0) return <Empty title={t('recall-view.empty-title')}>{t('recall-view.empty')}</Empty>;
        const open = notes.filter(({ outcome }) => !outcome).length;
        return (
          <div class="atropos-scroll">
            <div class="atropos-recall">
              <div class="atropos-muted" role="status">
                {open > 0 ? t('recall-view.left', { left: open, total: notes.length }) : t('recall-view.done')}
              </div>
              {notes.map((note) => (
                <RecallCard key={note.path} port={port} note={note} />
              ))}
            </div>
          </div>
        );
      }}
    </Answer>
  );
}

function RecallCard({ port, note }: PortProps & { note: Recalled }): VNode {
  const { path, phase, reason, excerpt, daysLeft, outcome } = note;
  const name = nameOf(path);
  const revisit = async (): Promise<void> => {
    if (await port.api.isStarted()) announce(port, '', await port.api.revisit(path));
    port.openNote(path);
  };
  return (
    <article class={`atropos-card${outcome ? ' is-done' : ''}`}>
      <div class="atropos-bar">
        <div class="atropos-name atropos-grow" role="heading" aria-level={3}>
          {name}
        </div>
        <span class="atropos-days">
          <ShadeMark shade={phase} isAlone />{' '}
          {outcome ? say(OUTCOMES[outcome]) : daysLeft !== undefined && say(daysLeftText(daysLeft))}
        </span>
      </div>
      {outcome === 'immune' && (
        <LetDecayButton port={port} path={path} onRelease={(folder) => letDecay(port, path, folder)} />
      )}
      {!outcome && (
        <>
          <p class="atropos-reason">{say(reason)}</p>
          {excerpt && <p>{excerpt}</p>}
          <div class="atropos-bar atropos-wrap">
            <button aria-label={t('recall-view.revisit-note', { name })} onClick={handler(port, revisit)}>
              {t('recall-view.revisit')}
            </button>
            <button
              aria-label={t('recall-view.let-note-fade', { name })}
              onClick={handler(port, () => letFade(port, path))}
            >
              {t('recall-view.let-fade')}
            </button>
            <button
              aria-label={t('recall-view.note-matters', { name })}
              onClick={handler(port, () => immunize(port, [path]))}
            >
              {t('recall-view.matters')}
            </button>
          </div>
        </>
      )}
    </article>
  );
}
