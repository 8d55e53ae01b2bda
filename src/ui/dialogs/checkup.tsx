import type { VNode } from 'preact';
import { say } from '../../base/messages';
import { capitalized } from '../../base/words';
import type { Checkup } from '../../engine/host/checkup';
import { checkLine, verdictOf } from '../../report/outcomes';
import type { Shell } from '../parts/port';
import { Buttons, CopyButton } from '../parts/states';

const SIGNS = { passed: '✓', failed: '✕', skipped: '–' };

export function showCheckup(port: Shell, checkup: Checkup, about: string): void {
  port.dialog({
    title: checkup.ok ? 'Check of this installation' : 'Atropos cannot work safely here',
    content: (close) => <Results checkup={checkup} about={about} close={close} />,
  });
}

function Results({ checkup, about, close }: { checkup: Checkup; about: string; close: () => void }): VNode {
  const failedFirst = [...checkup.checks].sort(
    (a, b) => Number(b.outcome === 'failed') - Number(a.outcome === 'failed'),
  );
  return (
    <>
      <p>{say(verdictOf(checkup))}</p>
      {!checkup.ok && (
        <p class="atropos-muted">
          Turn off plugins that change files as they are saved, then run "Check this installation". If it still fails,
          send us the report. It names none of your notes.
        </p>
      )}
      <ul class="atropos-checks">
        {failedFirst.map(({ name, outcome, detail }) => (
          <li class={`is-${outcome}`}>
            <span role="img" aria-label={outcome}>
              {SIGNS[outcome]}
            </span>
            <span>
              {say(name)}
              {(detail ?? outcome === 'skipped') && (
                <small>{capitalized((detail && say(detail)) ?? 'not in use on this device')}</small>
              )}
            </span>
          </li>
        ))}
      </ul>
      <Buttons>
        <CopyButton
          label="Copy report"
          text={[about, ...checkup.checks.map((check) => say(checkLine(check)))].join('\n')}
        />
        <button onClick={close}>Close</button>
      </Buttons>
    </>
  );
}
