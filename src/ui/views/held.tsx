import type { VNode } from 'preact';
import { say, t } from '../../base/messages';
import { fileNameOf, nameOf, withoutMd } from '../../markdown/paths';
import { floodText } from '../../report/held';
import type { Overview } from '../../service/report-api';
import { revive } from '../flows/note-flows';
import { handler, type PortProps } from '../parts/port';

const MOST_HOLDERS = 8;
const MOST_FOSSILS = 200;

/** Why some notes do not fade, and what Atropos has left in the archive although something asks for it. */
export function HeldSection({ port, held, heldBy, wanted, floods }: PortProps & Overview): VNode | null {
  if (held + wanted.length + floods.length === 0) return null;
  const others = heldBy.slice(MOST_HOLDERS);
  const rows = [
    ...heldBy.slice(0, MOST_HOLDERS).map(({ by, notes }) => ({ by: say(by), notes })),
    ...(others.length > 0
      ? [
          {
            by: t('held-view.other-holders', { things: others.length }),
            notes: others.reduce((sum, { notes }) => sum + notes, 0),
          },
        ]
      : []),
  ];
  return (
    <>
      <h3>{t('held-view.title')}</h3>
      {held > 0 && <p class="atropos-muted">{t('held-view.held', { notes: held })}</p>}
      <ul class="atropos-lines">
        {rows.map(({ by, notes }) => (
          <li key={by} class="atropos-bar">
            <span class="atropos-grow" title={by}>
              {withoutMd(fileNameOf(by))}
            </span>
            <span class="atropos-muted">{t('control.notes', { notes })}</span>
          </li>
        ))}
      </ul>
      {wanted.length > 0 && (
        <Offer
          port={port}
          paths={wanted.map(({ path }) => path)}
          text={t('held-view.wanted', { fossils: wanted.length })}
        >
          <details class="atropos-fold">
            <summary>{t('held-view.which')}</summary>
            <ul class="atropos-lines">
              {wanted.slice(0, MOST_FOSSILS).map(({ path, reason }) => (
                <li key={path}>
                  <div>{nameOf(path)}</div>
                  <div class="atropos-muted">{t('control.clause-as-sentence', { clause: reason })}</div>
                </li>
              ))}
            </ul>
            {wanted.length > MOST_FOSSILS && <p>{t('control.more', { amount: wanted.length - MOST_FOSSILS })}</p>}
          </details>
        </Offer>
      )}
      {floods.map((flood) => (
        <Offer key={flood.path} port={port} paths={flood.notes} text={say(floodText(flood))} />
      ))}
    </>
  );
}

function Offer({
  port,
  paths,
  text,
  children,
}: PortProps & { paths: string[]; text: string; children?: VNode }): VNode {
  return (
    <div class="atropos-offer">
      <div class="atropos-bar atropos-wrap">
        <span class="atropos-grow">{text}</span>
        <button onClick={handler(port, () => revive(port, paths))}>
          {t('held-view.bring-back', { notes: paths.length })}
        </button>
      </div>
      {children}
    </div>
  );
}
