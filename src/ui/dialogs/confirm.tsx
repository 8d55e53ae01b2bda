import { t } from '../../base/messages';
import type { Shell } from '../parts/port';
import { Buttons } from '../parts/states';

export function confirm(
  port: Shell,
  { title, message, label }: { title: string; message: string; label: string },
): Promise<boolean> {
  return new Promise((resolve) => {
    port.dialog({
      title,
      onClose: () => resolve(false),
      content: (close) => (
        <>
          <p>{message}</p>
          <Buttons>
            <button
              class="mod-cta"
              onClick={() => {
                resolve(true);
                close();
              }}
            >
              {label}
            </button>
            <button onClick={close}>{t('control.cancel')}</button>
          </Buttons>
        </>
      ),
    });
  });
}
