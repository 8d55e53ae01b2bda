import type { VNode } from 'preact';
import { say, t } from '../../base/messages';
import type { Checkup } from '../../engine/host/checkup';
import { checkAgainstWork } from '../../engine/verify/after-failure';
import { checkLine, verdictOf } from '../../report/outcomes';
import type { Shell } from '../parts/port';
import { Buttons, CopyButton } from '../parts/states';

const SIGNS = { passed: '✓', failed: '✕', skipped: '–' };

export function showCheckup(port: Shell, checkup: Checkup, about: string): void {
  port.dialog({
    title: checkup.ok ? t('checkup-dialog.title') : t('checkup-dialog.unsafe-title'),
    content: (close) => <Results checkup={checkup} about={about} close={close} />,
  });
}

function Results({ checkup, about, close }: { checkup: Checkup; about: string; close: () => void }): VNode {
  const canOnlyBringBack = !checkup.ok && !checkAgainstWork(checkup, 'bring back');
  const failedFirst = [...checkup.checks].sort(
    (a, b) => Number(b.outcome === 'failed') - Number(a.outcome === 'failed'),
  );
  return (
    <>
      <p>{canOnlyBringBack ? t('check.only-bringing-back') : say(verdictOf(checkup))}</p>
      {!checkup.ok && <p class="atropos-muted">{t('checkup-dialog.remedy')}</p>}
      <ul class="atropos-checks">
        {failedFirst.map(({ name, outcome, detail }) => (
          <li class={`is-${outcome}`}>
            <span role="img" aria-label={t(`checkup-dialog.${outcome}`)}>
              {SIGNS[outcome]}
            </span>
            <span>
              {say(name)}
              {(detail ?? outcome === 'skipped') && (
                <small>
                  {detail ? t('control.clause-as-label', { clause: detail }) : t('checkup-dialog.not-in-use')}
                </small>
              )}
            </span>
          </li>
        ))}
      </ul>
      <Buttons>
        <CopyButton
          label={t('checkup-dialog.copy')}
          text={[about, ...checkup.checks.map((check) => say(checkLine(check)))].join('\n')}
        />
        <button onClick={close}>{t('control.close')}</button>
      </Buttons>
    </>
  );
}
