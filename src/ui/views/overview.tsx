import type { VNode } from 'preact';
import { say, t } from '../../base/messages';
import { PHASES } from '../../decay/policy/phases';
import { PHASE_LABELS, type Status } from '../../report/status';
import type { Overview } from '../../service/report-api';
import { pause } from '../flows/clock-flows';
import { mayKeepNotes, previewCycle, undoCycle } from '../flows/cycle-flows';
import { dayAndTime } from '../parts/format';
import { useQuery } from '../parts/hooks';
import { PhaseBar } from '../parts/phase-bar';
import { handler, type PortProps } from '../parts/port';
import { ShadeMark } from '../parts/shade-mark';
import { Answer, Empty } from '../parts/states';
import { ForecastChart } from './forecast-chart';
import { HealthSection } from './health';
import { HeldSection } from './held';
import { SettingOffer } from './offers';
import { StoppedBanner } from './stopped';

export function OverviewView({ port }: PortProps): VNode {
  return (
    <Answer to={useQuery(() => port.api.overview(), [], port)}>
      {(overview) =>
        overview.status.total === 0 ? (
          <Empty title={t('control.no-notes')}>{t('overview-view.empty')}</Empty>
        ) : (
          <div class="atropos-scroll">
            <div class="atropos-page">
              {overview.waiting && (
                <div class="atropos-banner" role="status">
                  <span>{t('overview-view.waiting', { why: overview.waiting })}</span>
                  <button class="mod-cta" onClick={handler(port, () => previewCycle(port))}>
                    {t('control.review')}
                  </button>
                </div>
              )}
              {overview.stopped && <StoppedBanner port={port} stopped={overview.stopped} />}
              {!overview.waiting && <SettingOffer port={port} offers={overview.offers} />}
              <Header port={port} {...overview} />
              <Counts status={overview.status} />
              <h3>{t('overview-view.forecast')}</h3>
              <ForecastChart days={overview.forecast} />
              <HeldSection port={port} {...overview} />
              <h3>{t('overview-view.recent-cycles')}</h3>
              <Cycles port={port} {...overview} />
              <h3>{t('overview-view.health')}</h3>
              <HealthSection port={port} />
            </div>
          </div>
        )
      }
    </Answer>
  );
}

function Header({ port, status, nextCycle, waiting, stopped }: PortProps & Overview): VNode {
  const schedule = async (): Promise<unknown> => (await mayKeepNotes(port)) && port.api.schedule(true);
  return (
    <header class="atropos-bar atropos-wrap">
      <div class="atropos-grow">
        <h2>{t('control.notes', { notes: status.total })}</h2>
        <div class="atropos-muted">
          {nextCycle ? t('overview-view.next-cycle', { time: dayAndTime(nextCycle) }) : t('overview-view.no-schedule')}
        </div>
      </div>
      <div class="atropos-bar atropos-wrap">
        {stopped?.why !== 'paused' && (
          <button onClick={handler(port, () => pause(port))}>{t('clock-flow.pause')}</button>
        )}
        {!nextCycle && <button onClick={handler(port, schedule)}>{t('overview-view.schedule')}</button>}
        {!waiting && (
          <button class="mod-cta" onClick={handler(port, () => previewCycle(port))}>
            {t('overview-view.preview')}
          </button>
        )}
      </div>
    </header>
  );
}

function Counts({ status }: { status: Status }): VNode {
  return (
    <>
      <PhaseBar status={status} />
      <div class="atropos-tiles">
        {PHASES.map((phase) => (
          <div class="atropos-tile">
            <strong>{status[phase].toLocaleString()}</strong>
            <span>
              <ShadeMark shade={phase} /> {say(PHASE_LABELS[phase])}
            </span>
          </div>
        ))}
      </div>
    </>
  );
}

function Cycles({ port, cycles }: PortProps & Overview): VNode {
  if (cycles.length === 0) return <p class="atropos-muted">{t('overview-view.no-cycles')}</p>;
  return (
    <ul class="atropos-lines">
      {cycles.map(({ id, time, what, undone, thisDevice }) => (
        <li key={id} class="atropos-bar">
          <div class="atropos-grow">
            <div>{say(what)}</div>
            <div class="atropos-detail">
              {dayAndTime(Date.parse(time))}
              {!thisDevice && ` · ${t('overview-view.other-device')}`}
            </div>
          </div>
          {undone ? (
            <span class="atropos-muted">{t('overview-view.undone')}</span>
          ) : (
            <button
              aria-label={t('overview-view.undo-cycle', { time: dayAndTime(Date.parse(time)) })}
              onClick={handler(port, () => undoCycle(port, id))}
            >
              {t('control.undo')}
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
