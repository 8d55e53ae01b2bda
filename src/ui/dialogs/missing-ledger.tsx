import { t } from '../../base/messages';
import { LEDGER_FOLDER } from '../../ledger/ledger-reader';
import type { Shell } from '../parts/port';
import { Buttons } from '../parts/states';
import { Marked } from '../parts/wording';

export function showMissingLedger(port: Shell, goOn: () => void): void {
  port.dialog({
    title: t('ledger-dialog.title'),
    content: (close) => (
      <>
        <p>{t('ledger-dialog.what-it-is', { folder: LEDGER_FOLDER })}</p>
        <p>
          <Marked text={t('ledger-dialog.how-to-sync')} mark={(setting) => <strong>{setting}</strong>} />
        </p>
        <p class="atropos-muted">{t('ledger-dialog.meanwhile')}</p>
        <Buttons>
          <button class="mod-cta" onClick={close}>
            {t('ledger-dialog.wait')}
          </button>
          <button
            onClick={() => {
              close();
              goOn();
            }}
          >
            {t('ledger-dialog.go-on')}
          </button>
        </Buttons>
      </>
    ),
  });
}
