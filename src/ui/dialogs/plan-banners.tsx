import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { say, t, type Message } from '../../base/messages';
import { USUAL_AWAY_AFTER } from '../../decay/policy/presets';
import { useQuery } from '../parts/hooks';
import { handler, type PortProps } from '../parts/port';
import { Tick } from '../parts/tick';

type BannerProps = PortProps & { reason: Message; replan: () => void };

/** Offers not to count the days on which no note was used, and to let the clocks stop by themselves next time. */
export function AbsenceBanner({ port, reason, replan }: BannerProps): VNode {
  const settings = useQuery(() => port.api.settings(), []).data;
  const mayTurnOn = settings?.values.awayAfter === 0 && settings.overrides.awayAfter === undefined;
  const [turnsOn, setTurnsOn] = useState(true);
  const discount = async (): Promise<void> => {
    await port.api.discountAbsence();
    if (mayTurnOn && turnsOn) await port.api.changeSettings({ awayAfter: USUAL_AWAY_AFTER });
    replan();
  };
  return (
    <div class="atropos-banner" role="status">
      <span>
        {say(reason)}
        {mayTurnOn && (
          <Tick isOn={turnsOn} onChange={setTurnsOn}>
            {t('absence.from-now-on', { days: USUAL_AWAY_AFTER })}
          </Tick>
        )}
      </span>
      <button class="mod-cta" disabled={!settings} onClick={handler(port, discount)}>
        {t('absence.discount')}
      </button>
    </div>
  );
}

/** Says why no snapshot can be taken, and offers to do without. */
export function NoSnapshotBanner({ port, reason, replan }: BannerProps): VNode {
  return (
    <div class="atropos-banner" role="alert">
      <span>
        {say(reason)} <span class="atropos-muted">{t('without-git.cost')}</span>
      </span>
      <button onClick={handler(port, () => port.api.goOnWithoutGit().then(replan))}>
        {t('plan-dialog.without-git')}
      </button>
    </div>
  );
}
